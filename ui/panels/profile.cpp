#include "panels/profile.h"

namespace hodos::ui {

double measure_at(const Spline& spline, Location at, Measure measure) {
  if (measure == Measure::curvature) return spline.curvature(at);
  return measure == Measure::torsion ? spline.torsion(at) : spline.speed(at);
}

void Profile::update_ranges(const Spline& spline, Measure measure) {
  constexpr int steps = 6;
  if (std::exchange(measure_, measure) != measure) measured_ = {};
  ranges_.resize(spline.size());
  for (const auto& [begin, end] : spline.differences(measured_)) {
    for (std::size_t k = begin; k < end; ++k) {
      ranges_[k] = {HUGE_VAL, -HUGE_VAL};
      for (int step = 0; step <= steps; ++step) {
        const double value = measure_at(spline, {k, 1.0 * step / steps}, measure);
        ranges_[k] = {std::min(ranges_[k].first, value), std::max(ranges_[k].second, value)};
      }
    }
  }
  measured_ = spline;
}

QPolygonF Profile::line(const Spline& spline, Measure measure, double from, double to,
                        int columns) {
  const Location first = spline.locate(from), last = spline.locate(to);
  QPolygonF points;
  dense_ = 4 * (last.segment - first.segment) > static_cast<std::size_t>(columns);
  if (!dense_) {
    for (std::size_t k = first.segment; k <= last.segment; ++k) {
      const double start = k == first.segment ? first.u : 0, end = k == last.segment ? last.u : 1;
      const double share =
          (spline.arc_length({k, end}) - spline.arc_length({k, start})) / (to - from);
      const int steps = std::max(6, static_cast<int>(share * columns / 2));
      for (int step = 0; step <= steps; ++step) {
        const Location at{k, std::lerp(start, end, 1.0 * step / steps)};
        points << QPointF(spline.arc_length(at), measure_at(spline, at, measure));
      }
    }
    return points;
  }
  update_ranges(spline, measure);
  std::size_t begin = first.segment;
  for (int column = 0; column < columns; ++column) {
    const double arc_length = std::lerp(from, to, (column + 1.0) / columns);
    const std::size_t end = spline.locate(arc_length).segment;
    auto [low, high] = ranges_[begin];
    for (; begin < end; ++begin) {
      low = std::min(low, ranges_[begin + 1].first);
      high = std::max(high, ranges_[begin + 1].second);
    }
    if (column % 2 == 1) std::swap(low, high);
    const double middle = std::lerp(from, to, (column + 0.5) / columns);
    points << QPointF(middle, low) << QPointF(middle, high);
  }
  return points;
}

}  // namespace hodos::ui
