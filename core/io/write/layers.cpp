#include "io/write/layers.h"

#include "design/text.h"
#include "io/write/profile.h"
#include "shapes/offset.h"

namespace hodos {
namespace {

/// "arc length 1 to 2 and 5 to 6 mm", for the first few.
std::string ranges_text(const ExportJob& job, const std::vector<Stretch>& stretches) {
  const std::size_t shown = std::min<std::size_t>(stretches.size(), 8);
  std::vector<std::string> ranges;
  for (const Stretch& stretch : std::span(stretches).first(shown)) {
    ranges.push_back(concat(stretch.from, " to ", stretch.to));
  }
  return concat(
      "arc length ", listed({ranges.begin(), ranges.end()}, "and"), ' ', unit_name(job.units()),
      shown < stretches.size() ? concat(", and ", stretches.size() - shown, " more") : "");
}

/// "is wider than the radius of curvature at ...".
std::string too_wide_text(const ExportJob& job, const std::vector<Stretch>& stretches) {
  const double least = std::ranges::min(stretches, {}, &Stretch::least_radius).least_radius;
  return concat("is wider than the radius of curvature at ", ranges_text(job, stretches),
                ", where that falls to ", job.length_text(least));
}

std::optional<Failure> check_gouging(ExportJob& job, const ExportedCurve& curve,
                                     const Offset& offset, Gouging gouging) {
  std::string fault, remedy = "use a smaller offset";
  if (!offset.too_tight.empty()) {
    fault = too_wide_text(job, offset.too_tight);
    remedy += ", or ease the bend";
  } else {
    const double size = bounds(curve.spline()).diagonal().norm() + std::abs(offset.distance);
    const double depth =
        std::clamp(job.options().tolerance.value_or(default_export_tolerance(job.units())),
                   1e-8 * size, 1e-4 * size);
    const std::optional<Clash> clash = first_clash(curve.spline(), offset, depth);
    if (!clash) return std::nullopt;
    fault = concat("passes too near another part of the curve, by arc length ",
                   job.length_text(clash->arc_length));
    remedy += ", or widen the gap";
    if (clash->curve_crosses_itself) {
      // The curve's own path already runs over itself, so that is what its designer means.
      remedy = "the curve crosses itself, and no offset avoids that";
      gouging = Gouging::warn;
    }
  }
  const std::string text = concat("the offset of ", job.length_text(offset.distance), ' ', fault);
  if (gouging == Gouging::refuse) {
    return Failure::bad_input(concat(text, ", so the tool would gouge; ", remedy));
  }
  job.note(curve, concat("warning: ", text, "; ", remedy));
  return std::nullopt;
}

std::vector<Nurbs> exact_nurbs(const Path& path, Cuts cuts) {
  std::vector<Nurbs> parts;
  using Runs = std::vector<std::span<const Stroke>>;
  for (std::span<const Stroke> run : cuts.at_corners ? smooth_runs(path) : Runs{path.strokes}) {
    while (!run.empty()) {
      const std::size_t count = std::min(run.size(), cuts.most_pieces);
      parts.push_back(nurbs_of(run.first(count)));
      run = run.subspan(count);
    }
  }
  return parts;
}

std::vector<Nurbs> cubic_nurbs(const std::vector<Cubic>& cubics, Cuts cuts) {
  std::vector<Nurbs> parts;
  Vec3 heading = Vec3::Zero();
  for (const auto& [points] : cubics) {
    const bool corner = (heading - (points[1] - points[0]).normalized()).norm() > 1e-6;
    if (parts.empty() || (corner && cuts.at_corners) ||
        parts.back().knots.size() > cuts.most_pieces) {
      parts.emplace_back().degree = 3;
    }
    WeightedPoints piece;
    for (const Vec3& point : points) piece.emplace_back(point.homogeneous());
    parts.back().append(piece);
    heading = (points[3] - points[2]).normalized();
  }
  return parts;
}

}  // namespace

Result<Path> exported_path(ExportJob& job, const ExportedCurve& curve, Gouging gouging) {
  if (curve.offset == 0) return path_of(curve.spline());
  Result<Offset> offset = offset_of(curve.spline(), curve.offset);
  if (!offset) return job.about(curve, offset.failure());
  if (auto failure = check_gouging(job, curve, *offset, gouging)) return job.about(curve, *failure);
  return std::move(offset->path);
}

Result<std::vector<Cubic>> exported_cubics(ExportJob& job, const ExportedCurve& curve,
                                           const Path& path, double tolerance) {
  std::vector<Cubic> cubics;
  const Progress progress = job.progress(curve, 0, 0.5);
  const auto add = [&](const Cubic& cubic, double deviation, double done) {
    cubics.push_back(cubic);
    job.measured(deviation);
    return progress(done) && cubics.size() <= max_export_items;
  };
  if (fit_cubics(path, tolerance, add)) return cubics;
  if (cubics.size() <= max_export_items) return Failure::cancelled();
  return too_many("cubics", "use a larger --tolerance");
}

Result<std::vector<Nurbs>> exported_nurbs(ExportJob& job, const ExportedCurve& curve, Cuts cuts) {
  const Result<Path> path = exported_path(job, curve);
  if (!path) return path.failure();
  std::vector<Nurbs> parts = exact_nurbs(*path, cuts);
  const std::optional<int> most = job.options().max_degree;
  if (most && std::ranges::any_of(parts, [&](const Nurbs& part) { return part.degree > *most; })) {
    const Result<double> tolerance = job.tolerance(curve);
    if (!tolerance) return tolerance.failure();
    const auto cubics = exported_cubics(job, curve, *path, *tolerance);
    if (!cubics) return cubics.failure();
    parts = cubic_nurbs(*cubics, cuts);
  }
  // Readers tell that curves join by comparing their ends.
  for (std::size_t k = path->closed ? 0 : 1; k < parts.size(); ++k) {
    parts[(k + parts.size() - 1) % parts.size()].control_points.back() =
        parts[k].control_points.front();
  }
  if (!job.progress(curve, 0, 0.5)(1)) return Failure::cancelled();
  return parts;
}

Result<ExportedSweep> exported_sweep(ExportJob& job, const ExportedCurve& curve) {
  const Result<Section> section = load_section(curve.profile, job.units());
  if (!section) return job.about(curve, section.failure());
  const Result<double> tolerance = job.tolerance(curve, section->bounds().diagonal().norm());
  if (!tolerance) return tolerance.failure();
  Result<Sweep> sweep = Sweep::along(frames_of(curve.solution), *section);
  if (!sweep) return job.about(curve, sweep.failure());

  if (!section->bounds().contains(Vec3::Zero())) {
    job.note(curve,
             "the section is drawn away from its origin, which rides the curve, so the sweep runs "
             "beside the curve");
  }
  std::vector<Stretch> bends, mitres;
  for (const Stretch& fold : sweep->too_tight()) {
    (fold.least_radius > 0 ? bends : mitres).push_back(fold);
  }
  if (!bends.empty()) {
    job.note(curve, concat("warning: the sweep ", too_wide_text(job, bends),
                           ", so it folds; use a smaller section, or ease the bend"));
  }
  if (!mitres.empty()) {
    job.note(curve, concat("warning: the sweep's mitres need more room than ",
                           ranges_text(job, mitres), ", so it folds; use a smaller section"));
  }
  return ExportedSweep{std::move(*sweep), *tolerance};
}

Result<std::vector<ExportedMesh>> exported_meshes(ExportJob& job) {
  std::vector<ExportedMesh> meshes;
  std::size_t room = max_export_items;
  const Failure too_large = too_many("triangles", "use a larger --tolerance");
  for (const ExportedCurve& curve : job.curves()) {
    if (curve.profile.empty()) continue;
    Result<ExportedSweep> exported = exported_sweep(job, curve);
    if (!exported) return exported.failure();
    const Progress progress = job.progress(curve, 0, 0.5);
    Result<Mesh> mesh =
        Mesh::of(exported->sweep, 0.9 * exported->tolerance, room, too_large, progress);
    if (!mesh) return job.about(curve, mesh.failure());
    room -= std::min(room, mesh->triangle_count());
    meshes.push_back({curve, *std::move(mesh), exported->tolerance});
  }
  return meshes;
}

}  // namespace hodos
