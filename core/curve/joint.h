#pragma once

#include <hodos/spline.h>

namespace hodos {

/// How far two successive pieces are from each kind of continuity. Each is relative, and near 1e-16
/// where that continuity holds.
class Jumps {
 public:
  /// It refers to both pieces.
  Jumps(const Piece& left, const Piece& right) : left_(left), right_(right) {}

  double tangent() const { return (a().tangent(1) - b().tangent(0)).norm(); }
  double velocity() const {
    return ((a().derivative(1) - ratio() * b().derivative(0)) / a().speed(1)).norm();
  }
  double curvature() const {
    const double length = size();
    const Vec3 bend = length * a().curvature_vector(1);
    return (bend - length * b().curvature_vector(0)).norm() / (1 + bend.norm());
  }
  double acceleration() const {
    const Vec3 arriving = a().derivative(1, 2);
    const double speed = a().speed(1);
    return ((arriving - ratio() * ratio() * b().derivative(0, 2)) / speed).norm() /
           (speed / size() + (arriving / speed).norm());
  }

 private:
  const Segment& a() const { return left_.segment; }
  const Segment& b() const { return right_.segment; }
  double size() const { return std::fmin(a().length(), b().length()); }
  /// Derivatives are taken with the left piece's interval as the unit of t.
  double ratio() const { return left_.interval / right_.interval; }

  const Piece &left_, &right_;
};

}  // namespace hodos
