#pragma once

#include <hodos/geometry.h>

#include <array>
#include <span>
#include <vector>

namespace hodos {

/// A PH cubic or quintic on u in [0, 1], with dr/du = A(u) i A*(u). The preimage A is a quaternion
/// polynomial in Bernstein form, and the speed |A|² is a polynomial too.
///
/// Where A vanishes the curve has a cusp, and its tangent, curvature and torsion are not finite.
/// No solution has one.
class Segment {
 public:
  /// A cubic.
  Segment(Vec3 start, const Quaternion& a0, const Quaternion& a1);
  /// A quintic.
  Segment(Vec3 start, const Quaternion& a0, const Quaternion& a1, const Quaternion& a2);
  /// The quintic that runs straight between two distinct points, at constant speed.
  static Segment line(const Vec3& from, const Vec3& to);

  int degree() const { return cubic_ ? 3 : 5; }
  std::span<const Quaternion> preimage() const { return {preimage_.data(), cubic_ ? 2U : 3U}; }
  Quaternion preimage_at(double u) const;
  /// The degree() + 1 Bezier control points.
  std::vector<Vec3> control_points() const;

  const Vec3& start() const { return start_; }
  Vec3 end() const { return start_ + displacement(); }
  /// end() - start(), to full precision however far the segment lies from the origin.
  Vec3 displacement() const;

  Vec3 point(double u) const;
  /// The derivative of any order from 1 with respect to u.
  Vec3 derivative(double u, int order = 1) const;
  Vec3 tangent(double u) const;
  double speed(double u) const { return preimage_at(u).squared_norm(); }
  /// Unsigned.
  double curvature(double u) const;
  /// The curvature times the principal normal.
  Vec3 curvature_vector(double u) const;
  /// Zero where the segment is straight to rounding.
  double torsion(double u) const;

  /// Exact, as is length(u), the arc length from the start to u.
  double length() const;
  double length(double u) const;
  /// The inverse of length(u), to rounding. Clamps to the ends.
  double parameter_at(double arc_length) const;

  /// The stretch from `from` to `to` as a segment of its own. It runs backwards if to < from.
  Segment part(double from, double to) const;
  /// The same shape with another start.
  Segment moved_to(const Vec3& start) const;
  /// The segment with every coefficient a replaced by left·a·right. `left` rotates it about its
  /// start and scales it by |left|²; a Quaternion::phase as `right` only changes the gauge.
  Segment turned(const Quaternion& left, const Quaternion& right = {1, 0, 0, 0}) const;

  friend bool operator==(const Segment&, const Segment&) = default;

 private:
  Vec3 start_;
  std::array<Quaternion, 3> preimage_;
  bool cubic_;
};

}  // namespace hodos
