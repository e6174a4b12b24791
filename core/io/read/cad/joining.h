#pragma once

#include "io/read/chains.h"
#include "io/read/import.h"

// Which of a drawing's edges make one curve. It asks only for points of the edges.

namespace hodos::cad {

/// The sizes of a drawing's edges, from which its tolerance follows.
class Extents {
 public:
  /// Takes in the box of an edge, unless that is a mere point. Returns whether it did.
  bool add(const Box& edge);
  /// That of the options, or else the default. The units must have been settled.
  double tolerance(const Import& import) const;

 private:
  Box all_;
  double largest_ = 0;
};

/// The point of an edge at a fraction of the way from its start to its end.
using EdgePoint = std::function<Vec3(Serial edge, double fraction)>;

/// Joins edges wherever exactly two meet, and refuses a chain that is over the limit. Edges that
/// only repeat another are left out; it returns how many.
std::size_t join_edges(std::size_t count, const EdgePoint& point, double tolerance,
                       const ChainSink& take);

}  // namespace hodos::cad
