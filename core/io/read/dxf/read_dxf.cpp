#include "io/read/decode.h"
#include "io/read/dxf/figures.h"
#include "io/read/readers.h"

namespace hodos {
namespace dxf {
namespace {

/// A value of $INSUNITS, with the nearest unit that a design can have and how many of that it is.
struct DrawingUnit {
  int code;
  Unit unit;
  double size;
};

constexpr std::array<DrawingUnit, 17> drawing_units{{
    {1, Unit::in, 1},
    {2, Unit::ft, 1},
    {3, Unit::ft, 5280},
    {4, Unit::mm, 1},
    {5, Unit::cm, 1},
    {6, Unit::m, 1},
    {7, Unit::m, 1000},
    {8, Unit::in, 1e-6},
    {9, Unit::in, 1e-3},
    {10, Unit::ft, 3},
    {11, Unit::mm, 1e-7},
    {12, Unit::mm, 1e-6},
    {13, Unit::mm, 1e-3},
    {14, Unit::m, 0.1},
    {15, Unit::m, 10},
    {16, Unit::m, 100},
    {21, Unit::ft, 1},
}};

class DrawingReader {
 public:
  explicit DrawingReader(const Source& source) : text_(source.text), import_(source) {}

  Reading read() {
    check_runs_of_lines();
    read_sections();
    Eigen::Affine3d scale = Eigen::Affine3d::Identity();
    const auto stated = [&](const DrawingUnit& unit) { return unit.code == unit_code_; };
    const auto unit = std::find_if(drawing_units.begin(), drawing_units.end(), stated);
    if (unit != drawing_units.end()) {
      import_.state_units(unit->unit);
      scale.scale(unit->size);
    } else if (!import_.options().units) {
      import_.note("the drawing names no units, so millimetres are assumed; --units changes that");
    }
    const double size = expanded_size(model_, 0);
    if (size > 4 * static_cast<double>(max_points) && !model_.inserts.empty()) {
      refuse("its blocks unfold to more than the limit of 4,000,000 points; export a part of it");
    }
    draw(model_, scale, "");
    if (const std::size_t runs = import_.curves().size()) {
      import_.note(concat("took ", counted(runs, "polyline"), " as points on a smooth curve; to ",
                          "keep the sides straight, explode them into lines"));
    }
    cad::add_outlines(edges_, import_);
    return import_.finish("draw it with splines, lines, arcs or polylines, in model space");
  }

 private:
  /// Refuses a curve past the limit before any room is made for it, where the file's order shows
  /// one: lines that each go on from the last.
  void check_runs_of_lines() {
    constexpr std::size_t least_bytes_of_a_line = 8;
    if (text_.size() < least_bytes_of_a_line * max_points) return;
    Entities entities(text_);
    Entity entity;
    std::size_t run = 0;
    std::pair<std::string_view, Vec3> reached{"", Vec3::Zero()};
    while (entities.next(entity)) {
      import_.reach(entity.type.data(), 0.1);
      if (entity.type != "LINE") continue;
      run = reached == std::pair(entity.text(8), entity.vector(10)) ? run + 1 : 1;
      check_point_count(run);
      reached = {entity.text(8), entity.vector(11)};
    }
  }

  void read_sections() {
    Entities entities(text_);
    Entity entity;
    std::string_view section;
    Figures* target = nullptr;
    while (entities.next(entity) && entity.type != "EOF") {
      import_.reach(entity.type.data(), 0.2);
      if (entity.type == "SECTION") {
        section = entity.text(2);
        if (section == "HEADER") read_header(entity);
        target = section == "ENTITIES" ? &model_ : nullptr;
      } else if (entity.type == "ENDSEC" || entity.type == "ENDBLK") {
        if (entity.type == "ENDSEC") section = {};
        target = nullptr;
      } else if (entity.type == "BLOCK" && section == "BLOCKS") {
        target = &blocks_[lower_case(entity.text(2))];
        target->base = entity.vector(10);
      } else if (target) {
        target->add(entity, entities);
      }
    }
    if (!section.empty() && entity.type != "EOF") {
      refuse("the file is cut short, in its section ", cited(section), "; export it again");
    }
  }

  void read_header(const Entity& header) {
    for (std::size_t i = 0; i + 1 < header.groups.size(); ++i) {
      if (header.groups[i].text == "$INSUNITS") unit_code_ = header.number_in(header.groups[i + 1]);
    }
  }

  /// About how many points the figures come to, known before any is drawn.
  double expanded_size(const Figures& figures, int depth) {
    if (const auto known = sizes_.find(&figures); known != sizes_.end()) return known->second;
    auto size = static_cast<double>(1 + figures.skipped.size() + figures.inserts.size());
    for (const PointRun& run : figures.runs) size += 1 + static_cast<double>(run.points.size());
    for (const cad::Edge& edge : figures.edges) {
      size += 2 + static_cast<double>(edge.curve.breaks.size());
    }
    for (const Insert& insert : figures.inserts) {
      check_depth(insert, depth);
      const auto block = blocks_.find(insert.block);
      if (block == blocks_.end()) continue;
      size += expanded_size(block->second, depth + 1) * insert.columns * insert.rows;
    }
    return sizes_[&figures] = size;
  }

  static void check_depth(const Insert& insert, int depth) {
    if (depth < 64) return;
    refuse(insert.place, ": block ", cited(insert.block),
           " holds itself, or lies more than 64 levels deep; explode it");
  }

  /// What lies on the default layer takes that of the insert that draws it.
  void draw(const Figures& figures, const Eigen::Affine3d& transform, const std::string& layer,
            int depth = 0) {
    import_.proceed(0.2);
    const auto layer_for = [&](const std::string& own) { return own.empty() ? layer : own; };
    for (const auto& [noun, count] : figures.skipped) import_.skip(noun, count);
    for (const cad::Edge& edge : figures.edges) {
      edges_.push_back({cad::transformed(edge.curve, transform), layer_for(edge.name), edge.place});
    }
    for (const PointRun& run : figures.runs) {
      Curve curve{.name = layer_for(run.layer), .closed = run.closed};
      for (const Vec3& point : run.points) curve.points.push_back({.position = transform * point});
      import_.add_points(std::move(curve));
    }
    for (const Insert& insert : figures.inserts) {
      check_depth(insert, depth);
      const auto block = blocks_.find(insert.block);
      if (block == blocks_.end()) {
        import_.skip("missing block");
        continue;
      }
      for (int copy = 0; copy < insert.columns * insert.rows; ++copy) {
        const int row = copy / insert.columns, column = copy % insert.columns;
        Eigen::Affine3d placed = insert.transform;
        placed.translate(-block->second.base);
        placed.pretranslate(column * insert.column_step + row * insert.row_step);
        draw(block->second, transform * placed, layer_for(insert.layer), depth + 1);
      }
    }
  }

  std::string_view text_;
  Import import_;
  double unit_code_ = 0;
  Figures model_;
  std::map<std::string, Figures> blocks_;
  std::map<const Figures*, double> sizes_;
  std::vector<cad::Edge> edges_;
};

}  // namespace
}  // namespace dxf

Reading read_dxf(const Source& source) {
  std::string storage;
  Source decoded = source;
  if (!source.text.starts_with(dxf::binary_mark)) decoded.text = decode(source.text, storage);
  return dxf::DrawingReader(decoded).read();
}

}  // namespace hodos
