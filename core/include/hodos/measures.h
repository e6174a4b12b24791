#pragma once

#include <hodos/spline.h>

#include <vector>

namespace hodos {

/// ∫κ² ds, by adaptive quadrature, to a relative 1e-10.
double bending_energy(const Segment& segment);
double bending_energy(const Spline& spline);

/// ∫κ ds / 2π with κ unsigned: how far the tangent swings, in turns. Corners do not count.
double rotation_index(const Segment& segment);
double rotation_index(const Spline& spline);

struct Bend {
  /// Infinite on a straight curve.
  double radius = 0;
  Location at;
};

/// The least radius of curvature and where it lies, from the roots of dκ/du. Corners do not count.
Bend tightest_bend(const Spline& spline);

/// A range of arc length, and the least radius of curvature in it.
struct Stretch {
  double from = 0, to = 0, least_radius = 0;
};

/// Every stretch that bends tighter than `radius`, in order.
std::vector<Stretch> stretches_tighter_than(const Spline& spline, double radius);

/// The box of the control points, which holds the curve.
Box bounds(const Spline& spline);

struct Nearest {
  Location at;
  double distance = 0;
};

/// The global minimum of the distance to `point`. For a lone segment, `at.segment` is 0.
Nearest nearest_point(const Segment& segment, const Vec3& point);
Nearest nearest_point(const Spline& spline, const Vec3& point);

/// Rising parameters from 0 to 1 whose polyline stays within `tolerance` of the segment.
std::vector<double> tessellate(const Segment& segment, double tolerance);
/// The same for a spline, with both ends. Each joint appears once, as a segment's start.
std::vector<Location> tessellate(const Spline& spline, double tolerance);

}  // namespace hodos
