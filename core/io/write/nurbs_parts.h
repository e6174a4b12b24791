#pragma once

#include "io/write/job.h"
#include "shapes/fit.h"
#include "shapes/nurbs.h"

// A path for the formats that take splines. The pieces are handed over as they are worked out.

namespace hodos {

/// The path as cubics within `tolerance`.
std::optional<Failure> export_cubics(ExportJob& job, const Path& path, double tolerance,
                                     const Progress& progress,
                                     const std::function<void(const Cubic&)>& take);

/// Where a path is cut into several B-splines.
struct Cuts {
  bool at_corners = false;
  std::size_t most_pieces = SIZE_MAX;
};

using NurbsSink = std::function<std::optional<Failure>(const Nurbs&)>;

/// The path as B-splines that join end to end: exact, unless --max-degree is too low.
std::optional<Failure> export_nurbs(ExportJob& job, const ExportedCurve& curve, const Path& path,
                                    Cuts cuts, const Progress& progress, const NurbsSink& take);

}  // namespace hodos
