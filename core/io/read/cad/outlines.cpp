#include "io/read/cad/outlines.h"

#include "io/read/cad/joining.h"
#include "io/read/scan.h"

namespace hodos::cad {
namespace {

/// The box of some of its points, which shows how large it is.
Box extent_of(const Edge& edge) {
  Box box;
  const auto extend = [&](const Vec3& point) {
    if (!is_within_range(point))
      refuse(edge.place, ": the coordinates are too large; correct them");
    box.extend(point);
  };
  for (const double fraction : {0.0, 0.2, 0.5, 0.7, 1.0}) extend(edge.point(fraction));
  for (const double t : edge.curve.breaks) extend(edge.curve.point(t));
  return box;
}

class OutlineMaker {
 public:
  OutlineMaker(Import& import, double tolerance, std::size_t edges)
      : import_(import), tolerance_(tolerance), edges_(static_cast<double>(edges)) {}

  void add(const std::vector<const Edge*>& group) {
    const auto point = [&](Serial edge, double fraction) { return group[edge]->point(fraction); };
    const auto add_chain = [&](const EdgeChain& chain) { add(chain, group); };
    import_.skip("repeated edge", join_edges(group.size(), point, tolerance_, add_chain));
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
  Extents extents;
  for (const Edge& edge : edges) {
    if (!extents.add(extent_of(edge))) {
      import.skip("empty edge");
      continue;
    }
    const std::size_t group = group_named.emplace(edge.name, groups.size()).first->second;
    if (group == groups.size()) groups.emplace_back();
    groups[group].push_back(&edge);
  }
  if (groups.empty()) return;
  OutlineMaker maker(import, extents.tolerance(import), edges.size());
  for (const std::vector<const Edge*>& group : groups) maker.add(group);
  maker.finish();
}

}  // namespace hodos::cad
