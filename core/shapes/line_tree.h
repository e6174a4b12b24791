#pragma once

#include <memory>

#include "shapes/fit.h"

namespace hodos {

/// Lines, arranged for finding those near another.
class LineTree {
 public:
  explicit LineTree(const std::vector<Line>& lines);
  ~LineTree();

  /// Calls `visit` with the index of each line that may lie within `reach` of `line`, until it
  /// returns true. Says whether it did.
  bool any_near(const Line& line, double reach,
                const std::function<bool(std::size_t index)>& visit) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

/// The lines from each point to the next.
std::vector<Line> lines_through(const std::vector<Vec3>& points);

/// How far along each of two lines they cross, in the plane with this normal; or nothing.
std::optional<std::pair<double, double>> crossing(const Line& a, const Line& b, const Vec3& normal);

/// Whether any two lines of a planar polyline cross. If it is closed, it ends on its first point.
bool crosses_itself(const std::vector<Vec3>& points, const Vec3& normal);

}  // namespace hodos
