#pragma once

#include <hodos/segment.h>

namespace hodos {

/// Whether the direction jumps between two unit tangents by more than a smooth joint allows.
inline bool is_corner(const Vec3& before, const Vec3& after) {
  return (after - before).norm() > 1e-8;
}

inline bool is_corner(const Segment& left, const Segment& right) {
  return is_corner(left.tangent(1), right.tangent(0));
}

}  // namespace hodos
