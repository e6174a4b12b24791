#include "io/read/dxf/drawing.h"

namespace hodos::dxf {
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

void check_depth(const Insert& insert, int depth) {
  if (depth < 64) return;
  refuse(insert.place, ": block ", cited(insert.block),
         " holds itself, or lies more than 64 levels deep; explode it");
}

}  // namespace

Drawing::Drawing(std::string_view text, Import& import, double share, const EdgeKeeper& keep)
    : import_(import) {
  read_sections(text, share, keep);
  settle_units();
  if (unfolded_size(model_, 0) > 4 * static_cast<double>(max_points) && !model_.inserts.empty()) {
    refuse("its blocks unfold to more than the limit of 4,000,000 points; export a part of it");
  }
}

void Drawing::read_sections(std::string_view text, double share, const EdgeKeeper& keep) {
  Entities entities(text);
  Entity entity;
  std::string_view section;
  Figures* target = nullptr;
  while (entities.next(entity) && entity.type != "EOF") {
    import_.reach(entity.type.data(), share);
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
      target->add(entity, entities, keep);
    }
  }
  if (!section.empty() && entity.type != "EOF") {
    refuse("the file is cut short, in its section ", cited(section), "; export it again");
  }
}

void Drawing::read_header(const Entity& header) {
  for (std::size_t i = 0; i + 1 < header.groups.size(); ++i) {
    if (header.groups[i].text == "$INSUNITS") unit_code_ = header.number_in(header.groups[i + 1]);
  }
}

void Drawing::settle_units() {
  const auto stated = [&](const DrawingUnit& unit) { return unit.code == unit_code_; };
  const auto unit = std::find_if(drawing_units.begin(), drawing_units.end(), stated);
  states_units_ = unit != drawing_units.end();
  if (!states_units_) return;
  import_.state_units(unit->unit);
  scale_ = unit->size;
}

double Drawing::unfolded_size(const Figures& figures, int depth) {
  if (const auto known = sizes_.find(&figures); known != sizes_.end()) return known->second;
  auto size = static_cast<double>(1 + figures.skipped.size() + figures.inserts.size() +
                                  figures.edge_points);
  for (const PointRun& run : figures.runs) size += 1 + static_cast<double>(run.points.size());
  for (const Insert& insert : figures.inserts) {
    check_depth(insert, depth);
    const auto block = blocks_.find(insert.block);
    if (block == blocks_.end()) continue;
    size += unfolded_size(block->second, depth + 1) * insert.columns * insert.rows;
  }
  return sizes_[&figures] = size;
}

void Drawing::unfold(const CopySink& take) const {
  unfold({model_, Eigen::Affine3d(Eigen::Scaling(scale_)), ""}, 0, take);
}

void Drawing::unfold(Copy copy, int depth, const CopySink& take) const {
  import_.proceed(0);
  for (const Insert& insert : copy.figures.inserts) {
    if (!blocks_.contains(insert.block)) ++copy.missing_blocks;
  }
  take(copy);
  for (const Insert& insert : copy.figures.inserts) {
    check_depth(insert, depth);
    const auto block = blocks_.find(insert.block);
    if (block == blocks_.end()) continue;
    for (int k = 0; k < insert.columns * insert.rows; ++k) {
      const int row = k / insert.columns, column = k % insert.columns;
      Eigen::Affine3d placed = insert.transform;
      placed.translate(-block->second.base);
      placed.pretranslate(column * insert.column_step + row * insert.row_step);
      unfold({block->second, copy.transform * placed, copy.layer_for(insert.layer)}, depth + 1,
             take);
    }
  }
}

}  // namespace hodos::dxf
