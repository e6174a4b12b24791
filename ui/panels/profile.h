#pragma once

#include <hodos/spline.h>

#include <QPolygonF>

namespace hodos::ui {

enum class Measure { curvature, torsion, speed };

double measure_at(const Spline& spline, Location at, Measure measure);

/// A measure against arc length, as finely as a chart can show it. Where there are more segments
/// than columns, the line runs between each column's least and greatest value, so no peak is lost.
/// It remembers each segment's range, and measures again only the segments that have changed.
class Profile {
 public:
  QPolygonF line(const Spline& spline, Measure measure, double from, double to, int columns);
  /// Whether the last line was of that second kind.
  bool dense() const { return dense_; }

 private:
  void update_ranges(const Spline& spline, Measure measure);

  Spline measured_;
  Measure measure_ = Measure::curvature;
  std::vector<std::pair<double, double>> ranges_;
  bool dense_ = false;
};

}  // namespace hodos::ui
