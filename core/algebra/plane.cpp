#include "algebra/plane.h"

#include <algorithm>

namespace hodos {

Vec3 longest_across(std::span<const Vec3> vectors, const Vec3& axis) {
  Vec3 longest = Vec3::Zero();
  for (const Vec3& v : vectors) {
    const Vec3 across = v - v.dot(axis) * axis;
    if (across.squaredNorm() > longest.squaredNorm()) longest = across;
  }
  return longest;
}

Vec3 viewing_side(const Vec3& normal) {
  for (const int axis : {2, 1, 0}) {
    if (std::abs(normal[axis]) > 1e-9) return normal[axis] > 0 ? normal : -normal;
  }
  return normal;
}

std::optional<Vec3> common_plane(std::span<const Vec3> vectors, double tolerance,
                                 const Vec3& preferred) {
  const Vec3 first = longest_across(vectors, Vec3::Zero()).normalized();
  const Vec3 second = longest_across(vectors, first);
  if (second.norm() <= tolerance) return viewing_side(perpendicular(first, preferred));
  const Vec3 normal = first.cross(second).normalized();
  const auto within = [&](const Vec3& v) { return std::abs(v.dot(normal)) <= tolerance; };
  if (!std::all_of(vectors.begin(), vectors.end(), within)) return std::nullopt;
  return viewing_side(normal);
}

Vec3 perpendicular(const Vec3& axis, const Vec3& preferred) {
  const auto across = [&](const Vec3& v) { return Vec3(v - v.dot(axis) * axis); };
  for (const Vec3& wish : {Vec3(preferred.normalized()), Vec3(Vec3::UnitZ())}) {
    // Projecting twice removes the rounding left by a wish that lies near the axis.
    if (across(wish).norm() > 1e-9) return across(across(wish).normalized()).normalized();
  }
  return across(Vec3::UnitX()).normalized();
}

Quaternion rotation_to_axes(const Vec3& first, const Vec3& second) {
  Eigen::Matrix3d axes;
  axes << first, second, first.cross(second);
  const Eigen::Quaterniond rotation(axes);
  return Quaternion{rotation.w(), rotation.x(), rotation.y(), rotation.z()}.normalized();
}

}  // namespace hodos
