#pragma once

#include <hodos/spline.h>

namespace hodos {

/// How far two successive pieces are from each kind of continuity. Each is relative, and near 1e-16
/// where that continuity holds.
struct Jumps {
  double tangent, velocity, curvature, acceleration;
};

inline Jumps jumps_between(const Piece& left, const Piece& right) {
  const Segment &a = left.segment, &b = right.segment;
  const double size = std::fmin(a.length(), b.length());
  // Derivatives are taken with the left piece's interval as the unit of t.
  const double ratio = left.interval / right.interval;
  const Vec3 velocity = a.derivative(1), acceleration = a.derivative(1, 2);
  const Vec3 bend = size * a.curvature_vector(1);
  const double speed = a.speed(1);
  return {(a.tangent(1) - b.tangent(0)).norm(),
          ((velocity - ratio * b.derivative(0)) / speed).norm(),
          (bend - size * b.curvature_vector(0)).norm() / (1 + bend.norm()),
          ((acceleration - ratio * ratio * b.derivative(0, 2)) / speed).norm() /
              (speed / size + (acceleration / speed).norm())};
}

}  // namespace hodos
