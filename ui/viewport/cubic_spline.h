#pragma once

#include <hodos/geometry.h>

#include <vector>

namespace hodos::ui {

/// The C2 cubic spline through two points or more, with chord lengths as its knot intervals:
/// natural if open, periodic if closed. It is what most CAD programs draw.
class CubicSpline {
 public:
  CubicSpline(std::vector<Vec3> points, bool closed);

  std::size_t span_count() const { return chords_.size(); }
  /// `u` runs from 0 to 1 over the span.
  Vec3 point(std::size_t span, double u) const;
  /// ∫κ² ds
  double bending_energy() const;

 private:
  std::size_t next(std::size_t i) const { return (i + 1) % points_.size(); }

  std::vector<Vec3> points_, second_derivatives_;
  std::vector<double> chords_;
};

}  // namespace hodos::ui
