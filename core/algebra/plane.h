#pragma once

#include <hodos/geometry.h>

#include <optional>
#include <span>

namespace hodos {

/// `normal` or its opposite: the side from which left and right are judged. That is the +z side;
/// for a vertical plane +y, failing that +x.
Vec3 viewing_side(const Vec3& normal);

/// The longest of the vectors once their part along `axis`, a unit vector or zero, is removed.
Vec3 longest_across(std::span<const Vec3> vectors, const Vec3& axis);

/// The unit normal, on its viewing side, of a plane that all the vectors lie within `tolerance` of;
/// or nothing. If they lie along one line, the plane is the one whose normal is nearest to
/// `preferred`.
std::optional<Vec3> common_plane(std::span<const Vec3> vectors, double tolerance,
                                 const Vec3& preferred = Vec3::UnitZ());

/// A unit vector across the unit vector `axis`, as near to `preferred` as can be. If that lies
/// along the axis, +z is preferred instead, then +x.
Vec3 perpendicular(const Vec3& axis, const Vec3& preferred);

/// The unit quaternion that turns i into `first` and j into `second`, which are orthonormal.
Quaternion rotation_to_axes(const Vec3& first, const Vec3& second);

}  // namespace hodos
