#include "io/read/cad/joining.h"

#include <algorithm>
#include <set>

#include "design/chord.h"

namespace hodos::cad {
namespace {

std::vector<EdgeEnds> welded_ends(std::size_t count, const PositionOf& end, double reach) {
  const std::vector<Serial> nodes = weld(2 * count, end, reach);
  std::vector<EdgeEnds> edges(count);
  for (std::size_t e = 0; e < count; ++e) edges[e] = {nodes[2 * e], nodes[2 * e + 1]};
  return edges;
}

/// Leaves out the edges that pass through the same five points as an earlier one, in either
/// direction. Returns how many.
std::size_t leave_out_repeats(std::vector<EdgeEnds>& edges, const EdgePoint& point, double reach) {
  std::size_t repeats = 0;
  std::vector<Vec3> samples;
  find_bundles(edges, [&](std::span<const Serial> bundle) {
    samples.clear();
    for (const Serial e : bundle) {
      for (const double fraction : {0.25, 0.5, 0.75}) samples.push_back(point(e, fraction));
    }
    const std::vector<Serial> inner = weld(
        samples.size(), [&](Serial k) { return samples[k]; }, reach);
    std::set<std::array<Serial, 5>> seen;
    for (std::size_t k = 0; k < bundle.size(); ++k) {
      EdgeEnds& ends = edges[bundle[k]];
      const std::array forward{ends[0], inner[3 * k], inner[3 * k + 1], inner[3 * k + 2], ends[1]};
      std::array backward = forward;
      std::reverse(backward.begin(), backward.end());
      if (seen.insert(std::min(forward, backward)).second) continue;
      ends = left_out;
      ++repeats;
    }
  });
  return repeats;
}

}  // namespace

bool Extents::add(const Box& edge) {
  const double size = edge.diagonal().norm();
  if (size <= rounding_at(edge.max())) return false;
  all_.extend(edge);
  largest_ = std::max(largest_, size);
  return true;
}

double Extents::tolerance(const Import& import) const {
  // A hundredth of a millimetre, but finer for a tiny part and coarser for a map.
  const double usual = std::clamp(0.01 / millimetres(import.units()), 1e-6 * largest_,
                                  std::max(1e-6 * largest_, 1e-4 * all_.diagonal().norm()));
  return import.options().tolerance.value_or(parse_number(rounded_text(usual, 1)).value_or(usual));
}

std::size_t join_edges(std::size_t count, const EdgePoint& point, double tolerance,
                       const ChainSink& take) {
  // Ends that nearly coincide meet first, and then the ends that are still loose meet across a gap;
  // in one step, a run of tiny edges would collapse into a junction.
  const PositionOf end = [&](Serial number) { return point(number / 2, number % 2); };
  std::vector<EdgeEnds> edges = welded_ends(count, end, 1e-4 * tolerance);
  const std::size_t repeats = leave_out_repeats(edges, point, 1e-4 * tolerance);
  join_loose_ends(edges, end, tolerance / 8);
  chain_edges(edges, [&](const EdgeChain& chain) {
    check_point_count(chain.links.size() + (chain.closed ? 0 : 1));
    take(chain);
  });
  return repeats;
}

}  // namespace hodos::cad
