#pragma once

#include <hodos/design.h>

namespace hodos {

/// The unit normal, on its viewing side, of the plane through the first point and the two positions
/// or tangents that span the most. If a valid curve with every position lies in a plane, it is this
/// one; if along a line, this is the plane nearest to the horizontal.
Vec3 widest_plane(const Curve& curve);

}  // namespace hodos
