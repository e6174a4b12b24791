#include "io/read/polylines.h"

#include <algorithm>

namespace hodos {

void Polylines::add(std::span<const std::size_t> vertices) {
  if (vertices.size() < 2) return;
  vertices_.insert(vertices_.end(), vertices.begin(), vertices.end());
  starts_.push_back(vertices_.size());
}

std::span<const std::size_t> Polylines::line(std::size_t index) const {
  return std::span(vertices_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
}

std::vector<std::size_t> Polylines::distinct_lines(const std::vector<EdgeEnds>& edges,
                                                   Import& import) const {
  std::vector<std::array<std::size_t, 3>> singles;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto [low, high] = std::minmax(edges[i][0], edges[i][1]);
    if (line(i).size() == 2) singles.push_back({low, high, i});
  }
  std::sort(singles.begin(), singles.end());
  std::vector<bool> dropped(edges.size());
  for (std::size_t k = 0; k < singles.size(); ++k) {
    const auto [low, high, index] = singles[k];
    dropped[index] =
        low == high || (k > 0 && singles[k - 1][0] == low && singles[k - 1][1] == high);
    if (dropped[index]) import.skip(low == high ? "empty edge" : "repeated edge");
  }
  std::vector<std::size_t> lines;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (!dropped[i]) lines.push_back(i);
  }
  return lines;
}

void Polylines::add_curves(const std::vector<Vec3>& positions, const std::string& name,
                           Import& import) const {
  const std::size_t count = starts_.size() - 1;
  std::vector<EdgeEnds> edges(count);
  for (std::size_t i = 0; i < count; ++i) edges[i] = {line(i).front(), line(i).back()};
  if (vertices_.size() == 2 * count) {
    join_loose_ends(
        edges, [&](std::size_t vertex) { return positions[vertex]; }, 0);
  }
  const std::vector<std::size_t> lines = distinct_lines(edges, import);
  for (std::size_t k = 0; k < lines.size(); ++k) edges[k] = edges[lines[k]];
  edges.resize(lines.size());

  for (const EdgeChain& chain : chain_edges(edges)) {
    std::size_t spans = 0;
    for (const EdgeChain::Link& link : chain.links) spans += line(lines[link.edge]).size() - 1;
    check_point_count(spans);
    Curve curve{.name = name, .closed = chain.closed};
    for (const auto& [edge, reversed] : chain.links) {
      const std::span<const std::size_t> vertices = line(lines[edge]);
      for (std::size_t k = curve.points.empty() ? 0 : 1; k < vertices.size(); ++k) {
        const std::size_t vertex = vertices[reversed ? vertices.size() - 1 - k : k];
        curve.points.push_back({.position = positions[vertex]});
      }
    }
    if (chain.closed) curve.points.pop_back();
    import.add_points(std::move(curve));
  }
}

}  // namespace hodos
