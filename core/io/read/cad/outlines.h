#pragma once

#include "io/read/cad/geometry.h"
#include "io/read/import.h"

namespace hodos::cad {

/// One curve of a CAD file, in the units of the design.
struct Edge {
  ParametricCurve curve;
  /// Only edges of the same name are joined. It may be empty.
  std::string name;
  /// For a message: "line 12".
  std::string place;

  /// At a fraction of its parameter's range.
  Vec3 point(double fraction) const {
    return curve.point(fraction < 1 ? curve.from + fraction * (curve.to - curve.from) : curve.to);
  }
};

using EdgeSink = std::function<void(Edge)>;

/// Whether an edge may pass through the point. Further out, its curve could not be worked out.
inline bool is_within_range(const Vec3& point) { return point.norm() < 1e15; }

/// Joins edges wherever exactly two meet, and adds each chain as a PH curve with its corners and
/// its solution. An edge that only repeats another is skipped. The units must have been settled.
void add_outlines(const std::vector<Edge>& edges, Import& import);

}  // namespace hodos::cad
