#include "io/read/chains.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <string_view>
#include <unordered_map>

namespace hodos {
namespace {

/// End k of edge e has the number 2e + k. For each, the one other end at its node, if so it is.
std::vector<std::optional<std::size_t>> partners_of(const std::vector<EdgeEnds>& edges) {
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    if (edges[e][0] == edges[e][1]) continue;
    ends.emplace_back(edges[e][0], 2 * e);
    ends.emplace_back(edges[e][1], 2 * e + 1);
  }
  std::sort(ends.begin(), ends.end());
  std::vector<std::optional<std::size_t>> partners(2 * edges.size());
  for (std::size_t first = 0, last = 0; first < ends.size(); first = last) {
    while (last < ends.size() && ends[last].first == ends[first].first) ++last;
    if (last - first != 2) continue;
    partners[ends[first].second] = ends[first + 1].second;
    partners[ends[first + 1].second] = ends[first].second;
  }
  return partners;
}

struct CellHash {
  std::size_t operator()(const Vec3& cell) const {
    const Vec3 unsigned_zeros = cell + Vec3::Zero();
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(unsigned_zeros.data()), sizeof(Vec3)});
  }
};

}  // namespace

std::vector<EdgeChain> chain_edges(const std::vector<EdgeEnds>& edges) {
  const std::vector<std::optional<std::size_t>> partners = partners_of(edges);
  std::vector<bool> used(edges.size());
  const auto walk_from = [&](std::size_t end, std::vector<EdgeChain::Link>& links) {
    for (auto entry = partners[end]; entry && !used[*entry / 2]; entry = partners[*entry ^ 1]) {
      used[*entry / 2] = true;
      links.push_back({*entry / 2, *entry % 2 == 1});
    }
  };
  std::vector<EdgeChain> chains;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    if (used[e]) continue;
    used[e] = true;
    std::vector<EdgeChain::Link> ahead{{e, false}}, links;
    walk_from(2 * e + 1, ahead);
    walk_from(2 * e, links);
    std::reverse(links.begin(), links.end());
    for (EdgeChain::Link& link : links) link.reversed = !link.reversed;
    links.insert(links.end(), ahead.begin(), ahead.end());
    const bool closed = edges[links.front().edge][links.front().reversed ? 1 : 0] ==
                        edges[links.back().edge][links.back().reversed ? 0 : 1];
    chains.push_back({std::move(links), closed});
  }
  return chains;
}

std::vector<std::size_t> weld(const std::vector<Vec3>& positions, double reach) {
  // Nodes keep apart, so a cell holds only so many. It is wide enough that most positions lie near
  // none of its sides, and it is centred on the origin, where drawings put so much.
  const auto cell_of = [width = 16 * reach](const Vec3& position) {
    return width > 0 ? Vec3((position / width).array().round()) : position;
  };
  std::unordered_multimap<Vec3, std::size_t, CellHash> cells;
  std::vector<std::size_t> nodes(positions.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    double nearest = 2 * reach;
    const Box around(cell_of(positions[i].array() - nearest),
                     cell_of(positions[i].array() + nearest));
    const Eigen::Array3i spanned = (around.sizes().array() > 0).cast<int>();
    for (int corner = 0; corner < 8; ++corner) {
      if ((corner & ~(spanned.x() + 2 * spanned.y() + 4 * spanned.z())) != 0) continue;
      const auto [first, last] =
          cells.equal_range(around.corner(static_cast<Box::CornerType>(corner)));
      for (auto node = first; node != last; ++node) {
        const double distance = (positions[node->second] - positions[i]).norm();
        if (distance > nearest) continue;
        nearest = distance;
        nodes[i] = node->second;
      }
    }
    if (nodes[i] == i) cells.emplace(cell_of(positions[i]), i);
  }
  return nodes;
}

void join_loose_ends(std::vector<EdgeEnds>& edges,
                     const std::function<Vec3(std::size_t node)>& position, double reach) {
  std::vector<std::size_t> all, loose;
  all.reserve(2 * edges.size());
  for (const EdgeEnds& ends : edges) all.insert(all.end(), ends.begin(), ends.end());
  std::sort(all.begin(), all.end());
  std::vector<Vec3> positions;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if ((i > 0 && all[i - 1] == all[i]) || (i + 1 < all.size() && all[i + 1] == all[i])) continue;
    loose.push_back(all[i]);
    positions.push_back(position(all[i]));
  }
  const std::vector<std::size_t> joined = weld(positions, reach);
  for (EdgeEnds& ends : edges) {
    for (std::size_t& node : ends) {
      const auto found = std::lower_bound(loose.begin(), loose.end(), node);
      if (found != loose.end() && *found == node)
        node = loose[joined.begin()[found - loose.begin()]];
    }
  }
}

}  // namespace hodos
