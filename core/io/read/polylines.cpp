#include "io/read/polylines.h"

#include <set>

#include "io/read/chains.h"

namespace hodos {

void Polylines::add(std::span<const std::size_t> vertices) {
  if (vertices.size() < 2) return;
  vertices_.insert(vertices_.end(), vertices.begin(), vertices.end());
  starts_.push_back(vertices_.size());
}

std::span<const std::size_t> Polylines::line(std::size_t index) const {
  return std::span(vertices_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
}

void Polylines::add_curves(const std::vector<Vec3>& positions, const std::string& name,
                           Import& import) const {
  const std::size_t count = starts_.size() - 1;
  std::vector<std::size_t> nodes;
  std::vector<Vec3> ends;
  for (std::size_t i = 0; i < count; ++i) {
    for (const std::size_t vertex : {line(i).front(), line(i).back()}) {
      nodes.push_back(vertex);
      ends.push_back(positions[vertex]);
    }
  }
  if (vertices_.size() == 2 * count) nodes = weld(ends, 0);

  std::vector<EdgeEnds> edges;
  std::vector<std::size_t> lines;
  std::set<std::pair<std::size_t, std::size_t>> seen;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t from = nodes[2 * i], to = nodes[2 * i + 1];
    if (line(i).size() == 2 && (from == to || !seen.emplace(std::minmax(from, to)).second)) {
      import.skip(from == to ? "empty edge" : "repeated edge");
      continue;
    }
    edges.push_back({from, to});
    lines.push_back(i);
  }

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
