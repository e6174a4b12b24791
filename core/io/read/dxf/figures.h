#pragma once

#include "io/read/cad/outlines.h"
#include "io/read/chains.h"
#include "io/read/dxf/entities.h"

namespace hodos::dxf {

/// A polyline without arcs.
struct PointRun {
  std::vector<Vec3> points;
  bool closed = false;
  std::string layer;
};

/// Copies of a block, in rows and columns.
struct Insert {
  /// In lower case.
  std::string block;
  /// Of the first copy, from the block's base point.
  Eigen::Affine3d transform;
  Vec3 column_step, row_step;
  int columns = 1, rows = 1;
  std::string layer, place;
};

/// Stores an edge, or what is needed of it, and returns a number for it.
using EdgeKeeper = std::function<Serial(cad::Edge)>;

/// What a block or the model holds. The default layer has no name.
struct Figures {
  Vec3 base = Vec3::Zero();
  std::vector<Serial> edges;
  /// How many ends and breaks the edges have.
  std::size_t edge_points = 0;
  std::vector<PointRun> runs;
  std::vector<Insert> inserts;
  /// How many of each kind are not curves.
  std::map<std::string, std::size_t> skipped;

  /// Takes in an entity. For a POLYLINE, it also reads the vertices that follow.
  void add(Entity& entity, Entities& following, const EdgeKeeper& keep);
};

}  // namespace hodos::dxf
