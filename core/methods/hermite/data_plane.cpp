#include "methods/hermite/data_plane.h"

#include <array>

#include "algebra/plane.h"
#include "design/chord.h"

namespace hodos {

Vec3 widest_plane(const Curve& curve) {
  const Vec3& origin = *curve.points[0].position;
  Vec3 longest = Vec3::Zero(), widest = Vec3::Zero();
  for (const Point& point : curve.points) {
    const Vec3 arm = *point.position - origin;
    if (arm.squaredNorm() > longest.squaredNorm()) longest = arm;
  }
  const double extent = longest.norm();
  const Vec3 axis = longest / extent;
  const auto consider = [&](const Vec3& arm) {
    const Vec3 across = arm - arm.dot(axis) * axis;
    if (across.squaredNorm() > widest.squaredNorm()) widest = across;
  };
  for (const Point& point : curve.points) {
    consider(*point.position - origin);
    if (point.tangent) consider(extent * point.tangent->normalized());
  }
  const double noise = 1e-13 * extent + rounding_at(origin);
  return common_plane(std::array{axis, Vec3(widest / (2 * extent))}, noise / (2 * extent))
      .value_or(Vec3::UnitZ());
}

}  // namespace hodos
