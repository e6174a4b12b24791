#include <hodos/measures.h>

#include <numeric>

#include "algebra/bernstein.h"
#include "curve/segment_polynomials.h"
#include "curve/spline_block.h"

namespace hodos {
namespace {

const Box& bounds_of(const SplineBlock& block) {
  return block.bounds.get([&] {
    Box box;
    for (const Piece& piece : block.pieces) {
      for (const Vec3& point : piece.segment.control_points()) box.extend(point);
    }
    return box;
  });
}

/// How far the control points, and so the curve, can lie from the chord.
double sag(const std::vector<Vec3>& points) {
  const Vec3 chord = points.back() - points.front();
  const double squared = chord.squaredNorm();
  double most = 0;
  for (const Vec3& point : points) {
    const Vec3 arm = point - points.front();
    const double along = squared > 0 ? std::clamp(arm.dot(chord) / squared, 0.0, 1.0) : 0;
    most = std::max(most, (arm - along * chord).squaredNorm());
  }
  return std::sqrt(most);
}

void subdivide(const std::vector<Vec3>& points, double from, double to, double tolerance,
               std::vector<double>& parameters) {
  constexpr double finest = 1.0 / (1 << 20);
  if (sag(points) <= tolerance || to - from <= finest) {
    parameters.push_back(to);
    return;
  }
  const auto [first, second] = bernstein_split(points, 0.5);
  subdivide(first, from, (from + to) / 2, tolerance, parameters);
  subdivide(second, (from + to) / 2, to, tolerance, parameters);
}

}  // namespace

Box bounds(const Spline& spline) {
  Box box;
  for (const auto& block : spline.blocks()) box.extend(bounds_of(*block));
  return box;
}

Nearest nearest_point(const Segment& segment, const Vec3& point) {
  auto arm = SegmentPolynomials(segment).travel();
  Polynomial<9> slope;
  for (int axis = 0; axis < 3; ++axis) {
    arm[axis].c[0] = segment.start()[axis] - point[axis];
    slope = slope + arm[axis] * arm[axis].derivative();
  }
  Nearest nearest{{}, HUGE_VAL};
  const auto consider = [&](double u) {
    const double distance = Vec3(arm[0](u), arm[1](u), arm[2](u)).norm();
    if (distance < nearest.distance) nearest = {{0, u}, distance};
  };
  consider(0);
  for (const double u : sign_changes(slope)) consider(u);
  consider(1);
  return nearest;
}

Nearest nearest_point(const Spline& spline, const Vec3& point) {
  std::vector<std::pair<double, std::size_t>> candidates;
  for (std::size_t b = 0; b < spline.blocks().size(); ++b) {
    candidates.emplace_back(bounds_of(*spline.blocks()[b]).exteriorDistance(point), b);
  }
  Nearest nearest{{}, HUGE_VAL};
  if (candidates.empty()) return nearest;
  std::iter_swap(candidates.begin(), std::min_element(candidates.begin(), candidates.end()));
  for (const auto& [least, b] : candidates) {
    if (least >= nearest.distance) continue;
    const std::vector<Piece>& pieces = spline.blocks()[b]->pieces;
    double limit = nearest.distance;
    for (const Piece& piece : pieces) {
      limit = std::min(limit, (piece.segment.start() - point).norm());
    }
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      // No point of a segment is further from both its ends together than its length.
      const Segment& segment = pieces[k].segment;
      const double ends = (segment.start() - point).norm() + (segment.end() - point).norm();
      if ((ends - segment.length()) / 2 > limit + 1e-9 * ends) continue;
      const Nearest here = nearest_point(segment, point);
      if (here.distance < nearest.distance) {
        nearest = {{b * SplineBlock::capacity + k, here.at.u}, here.distance};
        limit = std::min(limit, here.distance);
      }
    }
  }
  return nearest;
}

std::vector<double> tessellate(const Segment& segment, double tolerance) {
  std::vector<double> parameters{0};
  subdivide(segment.moved_to(Vec3::Zero()).control_points(), 0, 1, tolerance, parameters);
  return parameters;
}

std::vector<Location> tessellate(const Spline& spline, double tolerance) {
  std::vector<Location> locations;
  for (std::size_t k = 0; k < spline.size(); ++k) {
    if (k > 0) locations.pop_back();
    for (const double u : tessellate(spline.segment(k), tolerance)) locations.push_back({k, u});
  }
  return locations;
}

}  // namespace hodos
