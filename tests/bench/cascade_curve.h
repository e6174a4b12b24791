#pragma once

#include <hodos/spline.h>

#include <Geom_BSplineCurve.hxx>

namespace hodos::bench {

/// The alternative: an ordinary B-spline curve in OpenCASCADE, measured to 1e-9.
class CascadeCurve {
 public:
  /// The cubic of GeomAPI_Interpolate.
  explicit CascadeCurve(const std::vector<Vec3>& points);
  /// The very same curve.
  explicit CascadeCurve(const Spline& spline);

  double length() const;
  /// By GCPnts_UniformAbscissa.
  std::vector<Vec3> even_points(std::size_t count) const;
  /// How far its knots lie from the points that it was made through.
  double miss(const std::vector<Vec3>& points) const;

 private:
  Handle(Geom_BSplineCurve) curve_;
};

}  // namespace hodos::bench
