#pragma once

#include <hodos/solve.h>

#include <array>
#include <vector>

// Curves to offset, sweep and export, and measures that share nothing with core/shapes.

namespace hodos::test {

/// The solution through `points`, which must exist, with corners at the given indices.
Solution solved(const std::vector<Vec3>& points, bool closed = false,
                const std::vector<std::size_t>& corners = {}, const char* method = "bspline");
/// Straight sides, with a corner at every point.
Solution polygon(const std::vector<Vec3>& points, bool closed);

/// Open, closed and cornered curves, of cubics and quintics, about 100 across. None bends tighter
/// than a radius of 5. Their names say which is which.
const std::vector<Solution>& planar_curves();
const std::vector<Solution>& space_curves();
/// A planar U whose bend has a radius of a few units, between legs that spread apart.
Solution hairpin();

double size_of(const Spline& spline);

/// How far the points stray from lying at the distance |offset| from the curve.
double straying(const std::vector<Vec3>& points, const Spline& spline, double offset = 0);
/// How far the curve, or its trimmed offset in the xy-plane, lies from the polyline through the
/// points. It shows a part that is missing, or on the wrong side.
double omission(const std::vector<Vec3>& points, const Spline& spline, double offset = 0);

struct Triangles {
  std::vector<Vec3> vertices{};
  std::vector<std::array<std::size_t, 3>> corners{};

  /// Every edge is used once in each direction, and no triangle is flat.
  bool watertight() const;
  /// 2 for a capped tube, 0 for a ring.
  std::ptrdiff_t euler_characteristic() const;
  /// Positive if the triangles face outward.
  double volume() const;
  /// The middles of the triangles and of their edges, where they stray most.
  std::vector<Vec3> middles() const;
};

}  // namespace hodos::test
