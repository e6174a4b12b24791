#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <cmath>

namespace hodos {

using Vec3 = Eigen::Vector3d;
using Box = Eigen::AlignedBox3d;

/// w + xi + yj + zk, of any norm. Preimages are added and scaled, which Eigen's rotation type
/// does not allow.
struct Quaternion {
  double w = 0, x = 0, y = 0, z = 0;

  static Quaternion pure(const Vec3& v) { return {0, v.x(), v.y(), v.z()}; }

  /// exp(i·angle). Multiplying a preimage by it on the right leaves the curve unchanged.
  static Quaternion phase(double angle) { return {std::cos(angle), std::sin(angle), 0, 0}; }

  Vec3 vector() const { return {x, y, z}; }
  Quaternion conjugate() const { return {w, -x, -y, -z}; }
  double dot(const Quaternion& b) const { return w * b.w + x * b.x + y * b.y + z * b.z; }
  double squared_norm() const { return dot(*this); }
  double norm() const { return std::sqrt(squared_norm()); }
  Quaternion normalized() const { return *this / norm(); }

  /// q v q*: the rotation of v, scaled by |q|².
  Vec3 rotate(const Vec3& v) const { return (*this * pure(v) * conjugate()).vector(); }

  friend Quaternion operator+(const Quaternion& a, const Quaternion& b) {
    return {a.w + b.w, a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend Quaternion operator-(const Quaternion& a, const Quaternion& b) {
    return {a.w - b.w, a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend Quaternion operator-(const Quaternion& a) { return {-a.w, -a.x, -a.y, -a.z}; }
  friend Quaternion operator*(double s, const Quaternion& a) {
    return {s * a.w, s * a.x, s * a.y, s * a.z};
  }
  friend Quaternion operator*(const Quaternion& a, double s) { return s * a; }
  friend Quaternion operator/(const Quaternion& a, double s) { return (1 / s) * a; }
  friend Quaternion operator*(const Quaternion& a, const Quaternion& b) {
    return {a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
            a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
            a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
            a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w};
  }
  friend bool operator==(const Quaternion&, const Quaternion&) = default;
};

}  // namespace hodos
