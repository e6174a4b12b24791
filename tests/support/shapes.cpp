#include "support/shapes.h"

#include <hodos/measures.h>

#include <set>
#include <stdexcept>

namespace hodos::test {
namespace {

Solution named(const char* name, Solution solution) {
  solution.curve.name = name;
  return solution;
}

double distance_to_polyline(const Vec3& point, const std::vector<Vec3>& points) {
  double least = HUGE_VAL;
  for (std::size_t k = 1; k < points.size(); ++k) {
    const Vec3 side = points[k] - points[k - 1], arm = point - points[k - 1];
    const double along = side.isZero(0) ? 0 : arm.dot(side) / side.squaredNorm();
    least = std::min(least, (arm - std::clamp(along, 0.0, 1.0) * side).norm());
  }
  return least;
}

}  // namespace

Solution solved(const std::vector<Vec3>& points, bool closed,
                const std::vector<std::size_t>& corners, const char* method) {
  Curve curve = curve_through(points, method, closed);
  for (const std::size_t corner : corners) curve.points.edit(corner).corner = true;
  Result<Solution> solution = solve(curve);
  if (!solution) throw std::logic_error(solution.failure().message());
  return *std::move(solution);
}

Solution polygon(const std::vector<Vec3>& points, bool closed) {
  Solution solution;
  solution.curve = curve_through(points, "bspline", closed);
  std::vector<Piece> pieces;
  for (std::size_t k = 0; k < solution.curve.span_count(); ++k) {
    pieces.push_back({Segment::line(points[k], points[solution.curve.next(k)]), k});
  }
  solution.spline = Spline(pieces, closed);
  return solution;
}

const std::vector<Solution>& planar_curves() {
  static const std::vector<Vec3> wave{{0, 0, 0}, {30, 20, 0}, {60, 0, 0}, {100, 10, 0}};
  static const std::vector<Vec3> loop{{0, 0, 0},   {50, -15, 0}, {100, 0, 0}, {110, 45, 0},
                                      {65, 40, 0}, {40, 75, 0},  {-5, 50, 0}};
  static const std::vector<Solution> curves{
      named("open", solved(wave)), named("open cubics", solved(wave, false, {}, "biarc")),
      named("closed", solved(loop, true)), named("open cornered", solved(loop, false, {2, 4})),
      named("closed cornered", solved(loop, true, {0, 2, 4}))};
  return curves;
}

const std::vector<Solution>& space_curves() {
  static const std::vector<Vec3> loop{{0, 0, 0},     {50, -15, 20}, {100, 0, 5},
                                      {105, 50, 30}, {55, 65, -10}, {0, 50, 25}};
  static const std::vector<Solution> curves{named("open", solved(loop)),
                                            named("open cubics", solved(loop, false, {}, "biarc")),
                                            named("open G1", solved(loop, false, {}, "rrmf")),
                                            named("closed", solved(loop, true)),
                                            named("open cornered", solved(loop, false, {2})),
                                            named("closed cornered", solved(loop, true, {0, 3}))};
  return curves;
}

Solution hairpin() {
  return solved({{0, -25, 0}, {40, -10, 0}, {60, 0, 0}, {40, 10, 0}, {0, 25, 0}});
}

double size_of(const Spline& spline) { return bounds(spline).diagonal().norm(); }

double straying(const std::vector<Vec3>& points, const Spline& spline, double offset) {
  double most = points.empty() ? HUGE_VAL : 0;
  for (const Vec3& point : points) {
    most = std::max(most, std::abs(nearest_point(spline, point).distance - std::abs(offset)));
  }
  return most;
}

double omission(const std::vector<Vec3>& points, const Spline& spline, double offset) {
  constexpr int samples = 100;
  double most = 0;
  for (int k = 0; k <= samples; ++k) {
    const Location at = spline.locate(spline.length() * k / samples);
    const Vec3 point = spline.point(at) + offset * Vec3::UnitZ().cross(spline.tangent(at));
    const bool trimmed = nearest_point(spline, point).distance < (1 - 1e-6) * std::abs(offset);
    if (!trimmed) most = std::max(most, distance_to_polyline(point, points));
  }
  return most;
}

bool Triangles::watertight() const {
  std::set<std::pair<std::size_t, std::size_t>> edges;
  for (const auto& [a, b, c] : corners) {
    edges.insert({{a, b}, {b, c}, {c, a}});
    if ((vertices[b] - vertices[a]).cross(vertices[c] - vertices[a]).isZero(0)) return false;
  }
  const auto paired = [&](const auto& edge) { return edges.contains({edge.second, edge.first}); };
  return !edges.empty() && edges.size() == 3 * corners.size() &&
         std::all_of(edges.begin(), edges.end(), paired);
}

std::ptrdiff_t Triangles::euler_characteristic() const {
  return std::ssize(vertices) - std::ssize(corners) / 2;
}

double Triangles::volume() const {
  double sum = 0;
  for (const auto& [a, b, c] : corners) {
    sum += (vertices[a] - vertices[0])
               .dot((vertices[b] - vertices[a]).cross(vertices[c] - vertices[a]));
  }
  return sum / 6;
}

std::vector<Vec3> Triangles::middles() const {
  std::vector<Vec3> points;
  for (const auto& [i, j, k] : corners) {
    const Vec3 &a = vertices[i], &b = vertices[j], &c = vertices[k];
    points.insert(points.end(), {(a + b + c) / 3, (a + b) / 2, (b + c) / 2, (c + a) / 2});
  }
  return points;
}

}  // namespace hodos::test
