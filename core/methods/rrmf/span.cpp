#include "methods/rrmf/span.h"

#include <numbers>

#include "algebra/plane.h"

namespace hodos::rrmf {
namespace {

// An inserted point is given from the span's start, in chords.

/// Algorithm 1: a point on the bisector of the tangent and the chord, so that an arc to it arrives
/// parallel to the chord.
Vec3 turning_point(const Cone& cone, const SpanGoal& goal) {
  const double tau = cone.angle();
  // A still smaller turn would be lost in the rounding of its control points.
  const double c = std::max(goal.insertion, 1e-6);
  // The paper's distance has no bound as τ nears π.
  const double distance = tau <= 0.9 * std::numbers::pi ? c / std::cos(tau / 2) : 2 * c;
  const Vec3 side = cone.is_collapsed()
                        ? perpendicular(cone.axis(), viewing_side(goal.plane).cross(cone.axis()))
                        : cone.across();
  return distance * (std::cos(tau / 2) * cone.axis() + std::sin(tau / 2) * side);
}

bool needs_two_arcs(const Cone& cone, const SpanGoal& goal) {
  if (cone.is_collapsed()) return false;
  return cone.surrounds(goal.reference) || cone.inflects_to(goal.reference) ||
         (goal.goes_on && cone.overshoots(goal.reference));
}

/// The joint of two arcs of equal chord that arrive along `reference`, or at most square to the
/// chord; along the chord if the cone surrounds the reference.
Vec3 joint_of_arcs(const Cone& cone, const Vec3& reference) {
  // Each tangent's lean is its angle from the chord, times the direction in which it leans. The
  // chord to the joint leans by a quarter of their difference.
  Vec3 lean = cone.angle() * cone.across();
  if (!cone.surrounds(reference)) {
    const Vec3 off_axis = cone.axis().cross(reference).cross(cone.axis());
    const double angle = std::atan2(off_axis.norm(), std::max(reference.dot(cone.axis()), 0.0));
    lean -= angle * off_axis.normalized();
  }
  return (cone.axis() + std::tan(lean.norm() / 4) * lean.normalized()) / 2;
}

}  // namespace

SpanSegments cover_span(const SpanGoal& goal) {
  const Cone whole(goal.from, goal.chord);
  const bool turns_back = !whole.has_quintics();
  if (!turns_back && !needs_two_arcs(whole, goal)) return {whole.toward(goal.reference)};

  const Vec3 step = goal.chord.norm() * (turns_back ? turning_point(whole, goal)
                                                    : joint_of_arcs(whole, goal.reference));
  const Segment first = Cone(goal.from, step).planar();
  const Cone rest(Departure::after(first), goal.chord - step);
  return {first, turns_back ? rest.toward(goal.reference) : rest.planar()};
}

}  // namespace hodos::rrmf
