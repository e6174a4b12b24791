#include "io/read/cad/census.h"
#include "io/read/decode.h"
#include "io/read/dxf/drawing.h"
#include "io/read/readers.h"

namespace hodos {
namespace dxf {
namespace {

void check_sizes(std::string_view text, Import& import) {
  cad::Census census;
  const auto keep = [&](const cad::Edge& edge) { return census.keep(edge); };
  Drawing(text, import, 0.1, keep).unfold([&](const Drawing::Copy& copy) {
    if (!copy.figures.edges.empty()) census.place(copy.transform, copy.layer);
    for (const Serial edge : copy.figures.edges) census.draw(edge);
  });
  census.check_sizes(import);
}

/// Adds the polylines without arcs, and returns the edges as they are drawn.
std::vector<cad::Edge> draw(std::string_view text, Import& import) {
  std::deque<cad::Edge> kept;
  const Drawing drawing(text, import, 0.2, [&](cad::Edge edge) {
    kept.push_back(std::move(edge));
    return static_cast<Serial>(kept.size() - 1);
  });
  if (!drawing.states_units() && !import.options().units) {
    import.note("the drawing names no units, so millimetres are assumed; --units changes that");
  }
  std::vector<cad::Edge> edges;
  drawing.unfold([&](const Drawing::Copy& copy) {
    for (const auto& [noun, count] : copy.figures.skipped) import.skip(noun, count);
    import.skip("missing block", copy.missing_blocks);
    for (const Serial number : copy.figures.edges) {
      const cad::Edge& edge = kept[number];
      edges.push_back(
          {cad::transformed(edge.curve, copy.transform), copy.layer_for(edge.name), edge.place});
    }
    for (const PointRun& run : copy.figures.runs) {
      Curve curve{.name = copy.layer_for(run.layer), .closed = run.closed};
      for (const Vec3& point : run.points) {
        curve.points.push_back({.position = copy.transform * point});
      }
      import.add_points(std::move(curve));
    }
  });
  return edges;
}

}  // namespace
}  // namespace dxf

Reading read_dxf(const Source& source) {
  std::string storage;
  Source decoded = source;
  if (!source.text.starts_with(dxf::binary_mark)) decoded.text = decode(source.text, storage);
  Import import(decoded);
  dxf::check_sizes(decoded.text, import);
  const std::vector<cad::Edge> edges = dxf::draw(decoded.text, import);
  if (const std::size_t runs = import.curves().size()) {
    import.note(concat("took ", counted(runs, "polyline"), " as points on a smooth curve; to ",
                       "keep the sides straight, explode them into lines"));
  }
  cad::add_outlines(edges, import);
  return import.finish("draw it with splines, lines, arcs or polylines, in model space");
}

}  // namespace hodos
