#pragma once

#include <hodos/design.h>
#include <hodos/spline.h>

#include <algorithm>

namespace hodos::test {

/// The curve rotated by the unit quaternion `turn`, scaled, and then shifted. A negative scale
/// mirrors it too.
inline Curve placed(Curve curve, const Quaternion& turn, double scale = 1,
                    const Vec3& shift = Vec3::Zero()) {
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    Point& point = curve.points.edit(i);
    if (point.position) point.position = scale * turn.rotate(*point.position) + shift;
    if (point.tangent) point.tangent = scale * turn.rotate(*point.tangent);
    if (point.length) *point.length *= std::abs(scale);
    if (point.curvature) *point.curvature /= scale;
  }
  return curve;
}

/// How far the control points stray from the plane through the spline's start.
inline double distance_off_plane(const Spline& spline, const Vec3& normal) {
  double most = 0;
  for (const Piece& piece : spline.pieces()) {
    for (const Vec3& point : piece.segment.control_points()) {
      most = std::max(most, std::abs((point - spline.segment(0).start()).dot(normal)));
    }
  }
  return most;
}

/// The point halfway along a span.
inline Vec3 middle_of(const Spline& spline, std::size_t span) {
  return spline.point(
      spline.locate(spline.arc_length(spline.at_point(span)) + spline.span_length(span) / 2));
}

inline Vec3 helix_point(double t) { return {std::cos(t), std::sin(t), 0.15 * t}; }

/// Five radians of that helix, with its derivatives, and its lengths times `stretch`.
inline Curve helix_design(std::size_t count, const std::string& method, double stretch = 1) {
  const double step = 5 / static_cast<double>(count - 1);
  Curve curve{.method = method};
  for (std::size_t i = 0; i < count; ++i) {
    const double t = step * static_cast<double>(i);
    const Vec3 derivative = step * Vec3(-std::sin(t), std::cos(t), 0.15);
    curve.points.push_back({.position = helix_point(t), .tangent = derivative});
    if (i + 1 < count) curve.points.edit(i).length = stretch * derivative.norm();
  }
  return curve;
}

/// The curve with one kind of pin released everywhere.
template <class T>
Curve without(Curve curve, std::optional<T> Point::*pin) {
  for (std::size_t i = 0; i < curve.points.size(); ++i) (curve.points.edit(i).*pin).reset();
  return curve;
}

/// The second example of Albrecht, Beccari and Romani 2022.
inline std::vector<Vec3> six_points() {
  return {{0, 0, 0}, {-5, 5, 2}, {0, 10, -2}, {8, 12, 5}, {15, 2, 3}, {2, 0, 7}};
}

}  // namespace hodos::test
