#pragma once

#include "io/read/cad/outlines.h"
#include "io/read/obj/statements.h"

namespace hodos::obj {

/// Returns the positions of the vertices, of which there are `count`, and hands over each B-spline
/// and Bezier curve.
std::vector<Vec3> read_geometry(Statements statements, std::size_t count,
                                const cad::EdgeSink& take);

}  // namespace hodos::obj
