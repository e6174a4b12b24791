#pragma once

#include <hodos/geometry.h>

#include <array>
#include <functional>
#include <vector>

namespace hodos {

/// Edges that follow one another.
struct EdgeChain {
  struct Link {
    std::size_t edge = 0;
    bool reversed = false;
  };

  std::vector<Link> links;
  bool closed = false;
};

/// The numbers of the nodes at which an edge starts and ends.
using EdgeEnds = std::array<std::size_t, 2>;

/// Joins edges wherever exactly two meet; an edge that ends where it starts is a chain by itself.
/// The chains come in the order of their earliest edges. Each runs the way that edge does, and if
/// closed starts with it.
std::vector<EdgeChain> chain_edges(const std::vector<EdgeEnds>& edges);

/// A node's number for each position. Positions within `reach` of a node's first position share it,
/// and no two in one node are more than 4 · reach apart. With a reach of 0 they must be equal.
std::vector<std::size_t> weld(const std::vector<Vec3>& positions, double reach);

/// Welds the nodes at which only one edge ends.
void join_loose_ends(std::vector<EdgeEnds>& edges,
                     const std::function<Vec3(std::size_t node)>& position, double reach);

}  // namespace hodos
