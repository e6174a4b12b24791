#pragma once

#include <hodos/measures.h>
#include <hodos/solve.h>

#include <algorithm>

#include "support/designs.h"
#include "support/invariants.h"
#include "support/random.h"
#include "support/suite.h"

// Shared by the suites of `biarc`, `planar` and conversion.

namespace hodos::test {

/// One `planar` span from the origin, with everything pinned.
inline Curve planar_span(const Vec3& chord, const Vec3& d0, const Vec3& d1, double k0, double k1) {
  return {.method = "planar",
          .points = {{.position = Vec3::Zero(), .tangent = d0, .curvature = k0},
                     {.position = chord, .tangent = d1, .curvature = k1}}};
}

/// Figure 3 of Albrecht et al. 2021.
inline Curve eight_solutions() { return planar_span({5, 0, 0}, {1, 3, 0}, {2, -1, 0}, 0.1, -0.2); }

inline std::size_t changed_span_count(const Solution& a, const Solution& b) {
  std::size_t pieces = 0;
  for (const IndexRange range : a.spline.differences(b.spline)) pieces += range.size();
  return pieces / 2;
}

/// `count` points evenly round a circle about the origin, anticlockwise.
inline std::vector<Vec3> points_on_circle(int count, double radius) {
  std::vector<Vec3> points;
  for (int k = 0; k < count; ++k) {
    const double angle = 2 * std::numbers::pi * k / count;
    points.emplace_back(radius * std::cos(angle), radius * std::sin(angle), 0);
  }
  return points;
}

}  // namespace hodos::test
