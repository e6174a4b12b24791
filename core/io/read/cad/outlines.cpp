#include "io/read/cad/outlines.h"

#include <algorithm>
#include <set>

#include "design/chord.h"
#include "io/read/chains.h"
#include "io/read/scan.h"

namespace hodos::cad {
namespace {

Vec3 point_at(const Edge& edge, double fraction) {
  const ParametricCurve& curve = edge.curve;
  return curve.point(fraction < 1 ? curve.from + fraction * (curve.to - curve.from) : curve.to);
}

/// The box of some of its points, which shows how large it is.
Box extent_of(const Edge& edge) {
  Box box;
  const auto extend = [&](const Vec3& point) {
    if (!(point.norm() < 1e15)) {
      refuse(edge.place, ": the coordinates are too large; correct them");
    }
    box.extend(point);
  };
  for (const double fraction : {0.0, 0.2, 0.5, 0.7, 1.0}) extend(point_at(edge, fraction));
  for (const double t : edge.curve.breaks) extend(edge.curve.point(t));
  return box;
}

/// The nodes of each edge. Ends that nearly coincide meet first, and then the ends that are still
/// loose meet across a gap; in one step, a run of tiny edges would collapse into a junction.
std::vector<EdgeEnds> nodes_of(const std::vector<const Edge*>& edges, double tolerance) {
  std::vector<Vec3> ends;
  for (const Edge* edge : edges) ends.insert(ends.end(), {point_at(*edge, 0), point_at(*edge, 1)});
  const std::vector<std::size_t> nodes = weld(ends, 1e-4 * tolerance);
  std::vector<EdgeEnds> pairs(edges.size());
  for (std::size_t e = 0; e < edges.size(); ++e) pairs[e] = {nodes[2 * e], nodes[2 * e + 1]};
  join_loose_ends(
      pairs, [&](std::size_t node) { return ends[node]; }, tolerance / 8);
  return pairs;
}

/// Without the edges that pass through the same five points as an earlier one, in either direction.
std::vector<const Edge*> distinct(const std::vector<const Edge*>& edges, double tolerance) {
  std::vector<Vec3> samples;
  for (const Edge* edge : edges) {
    for (int k = 0; k < 5; ++k) samples.push_back(point_at(*edge, k / 4.0));
  }
  const std::vector<std::size_t> nodes = weld(samples, 1e-4 * tolerance);
  std::set<std::array<std::size_t, 5>> seen;
  std::vector<const Edge*> kept;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    std::array<std::size_t, 5> forward{}, backward{};
    std::copy_n(&nodes[5 * e], 5, forward.begin());
    std::reverse_copy(forward.begin(), forward.end(), backward.begin());
    if (seen.insert(std::min(forward, backward)).second) kept.push_back(edges[e]);
  }
  return kept;
}

class OutlineMaker {
 public:
  OutlineMaker(Import& import, double tolerance, std::size_t edges)
      : import_(import), tolerance_(tolerance), edges_(static_cast<double>(edges)) {}

  void add(const std::vector<const Edge*>& group) {
    const std::vector<const Edge*> edges = distinct(group, tolerance_);
    import_.skip("repeated edge", group.size() - edges.size());
    for (const EdgeChain& chain : chain_edges(nodes_of(edges, tolerance_))) add(chain, edges);
  }

  void finish() {
    if (curves_ == 0) return;
    import_.note(concat("converted ", counted(done_, "edge"), " to ", counted(curves_, "curve"),
                        ", within ", rounded_up_text(deviation_, 2), ' ',
                        unit_name(import_.units()), "; the tolerance is ", tolerance_,
                        ", and --tolerance changes it"));
  }

 private:
  void add(const EdgeChain& chain, const std::vector<const Edge*>& edges) {
    check_point_count(chain.links.size());
    std::vector<ParametricCurve> pieces;
    Box box;
    for (const auto& [index, backwards] : chain.links) {
      pieces.push_back(backwards ? reversed(edges[index]->curve) : edges[index]->curve);
      box.extend(extent_of(*edges[index]));
    }
    const Edge& first = *edges[chain.links.front().edge];
    if (box.diagonal().norm() < tolerance_) return import_.skip("tiny edge", pieces.size());

    const auto progress = [&](double fraction) {
      import_.proceed((static_cast<double>(done_) + fraction * static_cast<double>(pieces.size())) /
                      edges_);
      return true;
    };
    progress(0);
    const bool closed = chain.closed && import_.options().closed.value_or(true);
    Result<Conversion> conversion =
        convert(pieces, {.tolerance = tolerance_, .closed = closed, .progress = progress});
    if (!conversion)
      refuse(first.place, ": the curve that starts here: ", conversion.failure().text);
    deviation_ = std::max(deviation_, conversion->deviation);
    done_ += pieces.size();
    ++curves_;
    conversion->solution.curve.name = first.name;
    import_.add(std::move(conversion->solution));
  }

  Import& import_;
  double tolerance_, edges_, deviation_ = 0;
  std::size_t done_ = 0, curves_ = 0;
};

}  // namespace

void add_outlines(const std::vector<Edge>& edges, Import& import) {
  std::vector<std::vector<const Edge*>> groups;
  std::map<std::string_view, std::size_t> group_named;
  Box all;
  double largest = 0;
  for (const Edge& edge : edges) {
    const Box box = extent_of(edge);
    if (box.diagonal().norm() <= rounding_at(box.max())) {
      import.skip("empty edge");
      continue;
    }
    all.extend(box);
    largest = std::max(largest, box.diagonal().norm());
    const std::size_t group = group_named.emplace(edge.name, groups.size()).first->second;
    if (group == groups.size()) groups.emplace_back();
    groups[group].push_back(&edge);
  }
  if (groups.empty()) return;

  // A hundredth of a millimetre, but finer for a tiny part and coarser for a map.
  const double usual = std::clamp(0.01 / millimetres(import.units()), 1e-6 * largest,
                                  std::max(1e-6 * largest, 1e-4 * all.diagonal().norm()));
  const double tolerance =
      import.options().tolerance.value_or(parse_number(rounded_text(usual, 1)).value_or(usual));
  OutlineMaker maker(import, tolerance, edges.size());
  for (const std::vector<const Edge*>& group : groups) maker.add(group);
  maker.finish();
}

}  // namespace hodos::cad
