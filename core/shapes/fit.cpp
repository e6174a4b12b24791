#include "shapes/fit.h"

#include "algebra/bernstein.h"
#include "solver/progress.h"

namespace hodos {
namespace {

/// Its handles have the length that suits a circular arc through the same turn.
std::optional<Cubic> cubic_between(const Ends& ends) {
  const double chord = ends.chord().norm();
  const double half_turn_cosine = (ends.start_tangent + ends.end_tangent).norm() / 2;
  const double handle = 2 * chord / (3 * (1 + half_turn_cosine));
  if (!ends.gentle()) return std::nullopt;
  return Cubic{{ends.start, ends.start + handle * ends.start_tangent,
                ends.end - handle * ends.end_tangent, ends.end}};
}

}  // namespace

bool Ends::gentle() const {
  return std::min(start_tangent.dot(chord()), end_tangent.dot(chord())) > 0.64 * chord().norm();
}

double Line::distance(const Vec3& point, double /*fraction*/) const {
  const Vec3 chord = end - start, arm = point - start;
  const double squared = chord.squaredNorm();
  return (arm - (squared > 0 ? std::clamp(arm.dot(chord) / squared, 0.0, 1.0) : 0) * chord).norm();
}

double Cubic::distance(const Vec3& point, double fraction) const {
  const auto& [a, b, c, d] = points;
  const std::array<Vec3, 4> arms{a - point, b - point, c - point, d - point};
  const std::array<Vec3, 3> slopes{3 * (b - a), 3 * (c - b), 3 * (d - c)};
  double u = fraction;
  for (int step = 0; step < 4; ++step) {
    const Vec3 slope = bernstein_value(slopes, u);
    u = std::clamp(u - bernstein_value(arms, u).dot(slope) / slope.squaredNorm(), 0.0, 1.0);
  }
  return bernstein_value(arms, u).norm();
}

bool fit_lines(const Path& path, double tolerance, const FitSink<Line>& sink) {
  const auto make = [](const Ends& ends) { return Line{ends.start, ends.end}; };
  return fit_path(path, tolerance, 2, make, sink);
}

bool fit_cubics(const Path& path, double tolerance, const FitSink<Cubic>& sink) {
  return fit_path(path, tolerance, 4, cubic_between, sink);
}

std::vector<Vec3> polyline(const Path& path, double tolerance, const Progress& progress) {
  if (path.strokes.empty()) return {};
  std::vector<Vec3> points{path.strokes.front().point(0)};
  const auto add = [&](const Line& line, double, double done) {
    points.push_back(line.end);
    return proceed(progress, done);
  };
  if (!fit_lines(path, tolerance, add)) return {};
  if (path.closed) points.back() = points.front();
  return points;
}

double estimated_lines(const Path& path, double tolerance) {
  // A line of length l along a turn of θ sags by lθ/8.
  double count = 0;
  for (const Stroke& stroke : path.strokes) {
    for (const double u : {0.0, 0.5}) {
      const double length = (stroke.point(u + 0.5) - stroke.point(u)).norm();
      const double turn = (stroke.tangent(u + 0.5) - stroke.tangent(u)).norm();
      count += std::sqrt(length * turn / (8 * tolerance));
    }
  }
  return count;
}

}  // namespace hodos
