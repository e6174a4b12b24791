#pragma once

#include "io/write/job.h"
#include "shapes/fit.h"
#include "shapes/mesh.h"
#include "shapes/nurbs.h"

// A curve's offset and sweep, made ready for a writer. Warnings and deviations go to the job, and
// failures name the curve. The work fills the first half of the progress.

namespace hodos {

/// What becomes of an offset that a tool could not follow without cutting into the curve.
enum class Gouging { warn, refuse };

/// The curve's offset if it has one, else the curve.
Result<Path> exported_path(ExportJob& job, const ExportedCurve& curve,
                           Gouging gouging = Gouging::warn);

/// The path as cubics within `tolerance`.
Result<std::vector<Cubic>> exported_cubics(ExportJob& job, const ExportedCurve& curve,
                                           const Path& path, double tolerance);

/// Where a path is cut into several B-splines.
struct Cuts {
  bool at_corners = false;
  std::size_t most_pieces = SIZE_MAX;
};

/// exported_path() as B-splines that join end to end: exact, unless --max-degree is too low.
Result<std::vector<Nurbs>> exported_nurbs(ExportJob& job, const ExportedCurve& curve, Cuts cuts);

struct ExportedSweep {
  Sweep sweep;
  double tolerance;
};
Result<ExportedSweep> exported_sweep(ExportJob& job, const ExportedCurve& curve);

struct ExportedMesh {
  const ExportedCurve& curve;
  Mesh mesh;
  /// The mesh takes nine tenths of it, and leaves the rest for rounding.
  double tolerance;
};

/// The meshes of the curves that have a profile, within the limit on triangles.
Result<std::vector<ExportedMesh>> exported_meshes(ExportJob& job);

}  // namespace hodos
