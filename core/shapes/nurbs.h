#pragma once

#include "shapes/path.h"

namespace hodos {

/// A clamped B-spline that may be rational. Its knots are about 1 apart.
struct Nurbs : BSpline {
  /// One for each control point, all positive; or none, for a polynomial curve.
  std::vector<double> weights{};

  /// Adds a Bezier piece of this degree or less, which starts where the last ended.
  void append(WeightedPoints piece);
};

/// The exact form of some successive strokes.
Nurbs nurbs_of(std::span<const Stroke> strokes);
/// Its degree.
int exact_degree(std::span<const Stroke> strokes);

}  // namespace hodos
