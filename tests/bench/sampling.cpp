#include "bench/cascade_curve.h"
#include "bench/report.h"

namespace hodos::bench {
namespace {

constexpr std::size_t sample_count = 100'000;

void sample_evenly(const Solution& solution, std::vector<Vec3>& points,
                   std::vector<Frame>* frames = nullptr) {
  Sampler sampler = frames ? Sampler(frames_of(solution)) : Sampler(solution.spline);
  const double step = solution.spline.length() / (sample_count - 1);
  for (std::size_t k = 0; k < sample_count; ++k) {
    points[k] = sampler.point(step * static_cast<double>(k));
    if (frames) (*frames)[k] = sampler.frame(step * static_cast<double>(k));
  }
}

}  // namespace

void bench_sampling(Report& report) {
  const std::vector<Vec3> through = walk(1000);
  const Solution solution = solution_of(curve_through(through));
  const CascadeCurve same(solution.spline);
  std::vector<Vec3> ours(sample_count), theirs = same.even_points(sample_count);
  std::vector<Frame> frames(sample_count);
  sample_evenly(solution, ours);
  for (std::size_t k = 0; k < sample_count; ++k) {
    require("the distance between the two samples", (ours[k] - theirs.at(k)).norm(),
            1e-9 * solution.spline.length());
  }
  const double cascade = Report::time([&] { theirs = same.even_points(sample_count); });
  report.compare("100,000 even points on a 1,000-point curve",
                 Report::time([&] { sample_evenly(solution, ours); }), "GCPnts_UniformAbscissa",
                 cascade, at_least(300));
  // A spline keeps the twist that it has measured, so each run takes a new one.
  const std::vector<Piece> pieces = solution.spline.pieces();
  const auto with_frames = [&] {
    sample_evenly({{Spline(pieces, false)}, solution.curve}, ours, &frames);
  };
  report.compare("The same, with twist-free frames", Report::time(with_frames),
                 "GCPnts_UniformAbscissa", cascade, at_least(150));

  require("OpenCASCADE's miss of a point", CascadeCurve(through).miss(through), 1e-9);
  report.compare("Interpolate 1,000 points with smooth, then sample so",
                 Report::time([&] { sample_evenly(solution_of(curve_through(through)), ours); }),
                 "GeomAPI_Interpolate, then the same",
                 Report::time([&] { theirs = CascadeCurve(through).even_points(sample_count); }),
                 at_least(50));
}

}  // namespace hodos::bench
