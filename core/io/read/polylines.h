#pragma once

#include <span>

#include "io/read/chains.h"
#include "io/read/import.h"

namespace hodos {

/// Lines through numbered vertices, as mesh formats store them.
class Polylines {
 public:
  /// `vertices` count from 0. A line of fewer than two is ignored.
  void add(std::span<const std::size_t> vertices);
  bool empty() const { return starts_.size() == 1; }

  /// Adds the curves that the lines make when joined wherever exactly two end. Single edges also
  /// meet where their vertices only have the same position, and count once if repeated.
  void add_curves(const std::vector<Vec3>& positions, const std::string& name,
                  Import& import) const;

 private:
  std::span<const std::size_t> line(std::size_t index) const;
  /// The indices of the lines, but for single edges that are empty or repeated.
  std::vector<std::size_t> distinct_lines(const std::vector<EdgeEnds>& edges, Import& import) const;

  std::vector<std::size_t> vertices_, starts_{0};
};

}  // namespace hodos
