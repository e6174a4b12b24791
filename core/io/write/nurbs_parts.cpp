#include "io/write/nurbs_parts.h"

namespace hodos {
namespace {

/// Holds each part back until the next begins, and then makes their ends equal to the last bit:
/// that is how readers tell that curves join.
class PartJoiner {
 public:
  PartJoiner(const NurbsSink& take, bool closed) : take_(take), closed_(closed) {}

  const std::optional<Failure>& failure() const { return failure_; }

  void add(Nurbs part) {
    const Vec3 start = part.control_points.front();
    if (held_) {
      release(start);
    } else {
      origin_ = start;
    }
    held_ = std::move(part);
  }

  std::optional<Failure> finish() {
    if (held_) release(closed_ ? origin_ : held_->control_points.back());
    return failure_;
  }

 private:
  void release(const Vec3& end) {
    if (!held_ || failure_) return;
    held_->control_points.back() = end;
    failure_ = take_(*held_);
  }

  const NurbsSink& take_;
  bool closed_;
  Vec3 origin_ = Vec3::Zero();
  std::optional<Nurbs> held_;
  std::optional<Failure> failure_;
};

void add_exact_parts(const Path& path, Cuts cuts, const Progress& progress, PartJoiner& parts) {
  using Runs = std::vector<std::span<const Stroke>>;
  std::size_t done = 0;
  for (std::span<const Stroke> run : cuts.at_corners ? smooth_runs(path) : Runs{path.strokes}) {
    while (!run.empty()) {
      const std::size_t count = std::min(run.size(), cuts.most_pieces);
      parts.add(nurbs_of(run.first(count)));
      run = run.subspan(count);
      if (parts.failure() || !progress(fraction_of(done += count, path.strokes.size()))) return;
    }
  }
}

std::optional<Failure> add_cubic_parts(ExportJob& job, const Path& path, double tolerance,
                                       Cuts cuts, const Progress& progress, PartJoiner& parts) {
  const Nurbs blank{{.degree = 3, .control_points = {}, .knots = {}, .multiplicities = {}}};
  Nurbs part = blank;
  Vec3 heading = Vec3::Zero();
  const auto add = [&](const Cubic& cubic) {
    const auto& [a, b, c, d] = cubic.points;
    const bool corner = (heading - (b - a).normalized()).norm() > 1e-6;
    if (part.knots.size() > (corner && cuts.at_corners ? 0 : cuts.most_pieces)) {
      parts.add(std::exchange(part, blank));
    }
    part.append({a.homogeneous(), b.homogeneous(), c.homogeneous(), d.homogeneous()});
    heading = (d - c).normalized();
  };
  const auto going_on = [&](double done) { return !parts.failure() && progress(done); };
  if (auto failure = export_cubics(job, path, tolerance, going_on, add)) return failure;
  if (!part.knots.empty()) parts.add(std::move(part));
  return std::nullopt;
}

}  // namespace

std::optional<Failure> export_cubics(ExportJob& job, const Path& path, double tolerance,
                                     const Progress& progress,
                                     const std::function<void(const Cubic&)>& take) {
  std::size_t count = 0;
  fit_cubics(path, tolerance, [&](const Cubic& cubic, double deviation, double done) {
    take(cubic);
    job.measured(deviation);
    return progress(done) && ++count <= max_export_items;
  });
  return count > max_export_items ? too_many("cubics", "use a larger --tolerance") : job.outcome();
}

std::optional<Failure> export_nurbs(ExportJob& job, const ExportedCurve& curve, const Path& path,
                                    Cuts cuts, const Progress& progress, const NurbsSink& take) {
  PartJoiner parts(take, path.closed);
  const std::optional<int> most = job.options().max_degree;
  if (most && exact_degree(path.strokes) > *most) {
    const Result<double> tolerance = job.tolerance(curve);
    if (!tolerance) return tolerance.failure();
    if (auto failure = add_cubic_parts(job, path, *tolerance, cuts, progress, parts))
      return failure;
  } else {
    add_exact_parts(path, cuts, progress, parts);
  }
  if (auto cancelled = job.outcome()) return cancelled;
  return parts.finish();
}

}  // namespace hodos
