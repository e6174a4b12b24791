#pragma once

#include <hodos/design.h>

#include <limits>

namespace hodos {

/// The vector between a span's ends, if both are pinned.
inline std::optional<Vec3> chord_of(const Curve& curve, std::size_t span) {
  const Point &from = curve.points[span], &to = curve.points[curve.next(span)];
  if (!from.position || !to.position) return std::nullopt;
  return *to.position - *from.position;
}

/// How uncertain a distance near `position` is, just from the rounding of its coordinates.
inline double rounding_at(const Vec3& position) {
  return 8 * std::numeric_limits<double>::epsilon() * position.cwiseAbs().maxCoeff();
}

}  // namespace hodos
