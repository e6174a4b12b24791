#include "shapes/line_tree.h"

#include <numeric>
#include <unsupported/Eigen/BVH>

namespace hodos {
namespace {

Box box_of(const Line& line) { return Box(line.start).extend(line.end); }

/// The two questions that Eigen's search asks.
struct NearQuery {
  Box box;
  double reach;
  const std::function<bool(std::size_t)>& visit;
  bool found = false;

  // NOLINTBEGIN(readability-identifier-naming)
  bool intersectVolume(const Box& volume) const { return volume.exteriorDistance(box) <= reach; }
  bool intersectObject(int index) { return found = visit(static_cast<std::size_t>(index)); }
  // NOLINTEND(readability-identifier-naming)
};

}  // namespace

struct LineTree::Tree : Eigen::KdBVH<double, 3, int> {};

LineTree::LineTree(const std::vector<Line>& lines) : tree_(std::make_unique<Tree>()) {
  std::vector<int> indices(lines.size());
  std::iota(indices.begin(), indices.end(), 0);
  std::vector<Box> boxes(lines.size());
  std::transform(lines.begin(), lines.end(), boxes.begin(), box_of);
  tree_->init(indices.begin(), indices.end(), boxes.begin(), boxes.end());
}

LineTree::~LineTree() = default;

bool LineTree::any_near(const Line& line, double reach,
                        const std::function<bool(std::size_t)>& visit) const {
  // In a plane across an axis, rounding alone can part two boxes.
  NearQuery query{box_of(line), reach + 1e-6 * (line.end - line.start).norm(), visit};
  Eigen::BVIntersect(*tree_, query);
  return query.found;
}

std::vector<Line> lines_through(const std::vector<Vec3>& points) {
  std::vector<Line> lines;
  for (std::size_t k = 1; k < points.size(); ++k) lines.push_back({points[k - 1], points[k]});
  return lines;
}

std::optional<std::pair<double, double>> crossing(const Line& a, const Line& b,
                                                  const Vec3& normal) {
  const Vec3 along_a = a.end - a.start, along_b = b.end - b.start, gap = b.start - a.start;
  const double area = normal.dot(along_a.cross(along_b));
  if (std::abs(area) <= 1e-12 * along_a.norm() * along_b.norm()) return std::nullopt;
  const double on_a = normal.dot(gap.cross(along_b)) / area;
  const double on_b = normal.dot(gap.cross(along_a)) / area;
  // The margin keeps a crossing at a joint from slipping between two lines.
  const auto within = [](double t) { return std::abs(t - 0.5) <= 0.5 + 1e-9; };
  if (!within(on_a) || !within(on_b)) return std::nullopt;
  return std::pair(std::clamp(on_a, 0.0, 1.0), std::clamp(on_b, 0.0, 1.0));
}

bool crosses_itself(const std::vector<Vec3>& points, const Vec3& normal) {
  const std::vector<Line> lines = lines_through(points);
  const LineTree tree(lines);
  const bool closed = points.front() == points.back();
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const auto crossed = [&](std::size_t other) {
      const bool neighbours = other <= k + 1 || (closed && other - k + 1 == lines.size());
      return !neighbours && crossing(lines[k], lines[other], normal);
    };
    if (tree.any_near(lines[k], 0, crossed)) return true;
  }
  return false;
}

}  // namespace hodos
