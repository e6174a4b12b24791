#pragma once

#include <hodos/geometry.h>

namespace hodos {

/// a⋆b, the vector part of a i b*. It is symmetric, and a⋆a is the velocity of the preimage a.
inline Vec3 star(const Quaternion& a, const Quaternion& b) {
  return {a.w * b.w + a.x * b.x - a.y * b.y - a.z * b.z,
          a.w * b.z + a.z * b.w + a.x * b.y + a.y * b.x,
          a.x * b.z + a.z * b.x - a.w * b.y - a.y * b.w};
}

/// A root of a⋆a = v, accurate for every v. The others are its products with a phase. For v in the
/// xy-plane it has the form p + qk, the complex square root.
inline Quaternion star_root(const Vec3& v) {
  const double size = v.norm();
  if (size == 0) return {};
  if (v.x() >= 0) return Quaternion{size + v.x(), 0, -v.z(), v.y()} / std::sqrt(2 * (size + v.x()));
  return Quaternion{v.y(), v.z(), 0, size - v.x()} / std::sqrt(2 * (size - v.x()));
}

/// The phase p that brings a·p nearest to `target`; 1 if all are equally near.
inline Quaternion phase_toward(const Quaternion& a, const Quaternion& target) {
  const Quaternion product = a.conjugate() * target;
  const Quaternion phase{product.w, product.x, 0, 0};
  return phase.squared_norm() > 0 ? phase.normalized() : Quaternion{1, 0, 0, 0};
}

/// The root of a⋆a = v that lies nearest to `target`.
inline Quaternion star_root_near(const Vec3& v, const Quaternion& target) {
  const Quaternion root = star_root(v);
  return root * phase_toward(root, target);
}

}  // namespace hodos
