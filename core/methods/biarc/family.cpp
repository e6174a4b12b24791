#include "methods/biarc/family.h"

#include "algebra/plane.h"
#include "algebra/preimage.h"
#include "design/chord.h"

namespace hodos {

BiarcFamily::BiarcFamily(const Estimates& estimates, std::size_t span) {
  const HermiteData data = estimates.span(span);
  const std::array<Vec3, 3> directions{data.chord.normalized(), data.d0.normalized(),
                                       data.d1.normalized()};
  const auto& [along, t0, t1] = directions;
  noise_ = 1e-9 + rounding_at(data.start) / data.chord.norm();
  const bool collinear = along.cross(t0).norm() <= noise_ && along.cross(t1).norm() <= noise_;
  const std::optional<Vec3> normal =
      collinear ? perpendicular(along, estimates.normal()) : common_plane(directions, noise_ / 2);
  flat_ = normal.has_value();
  straight_ = collinear && along.dot(t0) > 0 && along.dot(t1) > 0;

  Vec3 axis = data.d0 + data.d1;
  if (axis.norm() <= 2 * noise_ * data.d0.norm()) axis = along;
  if (flat_) axis -= axis.dot(*normal) * *normal;
  axis.normalize();
  rotation_ =
      rotation_to_axes(axis, perpendicular(axis, normal.value_or(Vec3::UnitZ())).cross(axis));

  start_ = data.start;
  chord_ = rotation_.conjugate().rotate(data.chord);
  d0_ = rotation_.conjugate().rotate(data.d0);
  d1_ = rotation_.conjugate().rotate(data.d1);
  root0_ = root(d0_);
  root1_ = root(d1_);
}

/// The paper's root, √|v| times the bisector of i and v, but for a constant phase that makes it
/// p + qk in the xy-plane. Near -i the bisector hangs on the last digits of v. There flat data
/// keeps to its plane, and a tie goes to the side of the chord, or else to the left.
Quaternion BiarcFamily::root(const Vec3& v) const {
  if (v.x() >= 0) return star_root(v);
  for (const Vec3& side : {v, chord_}) {
    const Quaternion across{0, 0, flat_ ? 0 : -side.z(), side.y()};
    if (across.norm() > 2 * noise_ * side.norm()) return star_root_near(v, across.normalized());
  }
  return star_root_near(v, {0, 0, 0, 1});
}

ArcPair BiarcFamily::at(const BiarcShape& shape) const {
  // The preimages are √τ (w₀, m) and √(1 - τ) (m, w₁). The end point asks that
  // m⋆m + m⋆f = 3 chord - τ d₀ - (1 - τ) d₁, which completing the square solves.
  const double tau = shape.knot;
  const Quaternion w0 = root0_ * Quaternion::phase(shape.alpha);
  const Quaternion w1 = root1_ * Quaternion::phase(shape.beta);
  const Quaternion f = tau * w0 + (1 - tau) * w1;
  const Quaternion m =
      rotation_ * (root(3 * chord_ - tau * d0_ - (1 - tau) * d1_ + star(f, f) / 4) - f / 2);
  const double before = std::sqrt(tau), after = std::sqrt(1 - tau);
  const Segment first(start_, before * (rotation_ * w0), before * m);
  return {first, Segment(first.end(), after * m, after * (rotation_ * w1))};
}

}  // namespace hodos
