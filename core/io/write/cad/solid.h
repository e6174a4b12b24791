#pragma once

#include <TopoDS_Shape.hxx>

#include "io/write/job.h"

namespace hodos {

/// The curve's sweep as a solid. Its section is exact; along the curve its walls are cubic, and
/// within the tolerance. `points` counts the file's control points.
Result<TopoDS_Shape> swept_solid(ExportJob& job, const ExportedCurve& curve,
                                 const Progress& progress, std::size_t& points);

}  // namespace hodos
