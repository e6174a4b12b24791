#pragma once

#include <hodos/design.h>
#include <hodos/result.h>

namespace hodos {

/// A point's position in a curve that pins them all. The first defaults to the origin.
inline Vec3 position_at(const Curve& curve, std::size_t point) {
  return curve.points[point].position.value_or(Vec3::Zero());
}

/// The unit normal, on its viewing side, of the plane through the first point and the two positions
/// or tangents that span the most. If a valid curve with every position lies in a plane, it is this
/// one; if along a line, this is the plane nearest to the horizontal.
Vec3 widest_plane(const Curve& curve);

/// The same, if a curve in that plane can meet all the positions and tangents. Otherwise the
/// failure names the point that strays furthest from the plane which holds the most of them.
Result<Vec3> plane_of(const Curve& curve);

}  // namespace hodos
