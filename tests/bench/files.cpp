#include <hodos/io.h>
#include <hodos/simplify.h>
#include <sys/resource.h>

#include <QProcess>
#include <QTemporaryDir>
#include <fstream>

#include "bench/report.h"
#include "design/text.h"
#include "support/random.h"

namespace hodos::bench {
namespace {

class Folder {
 public:
  std::string path(const std::string& name) const {
    return folder_.filePath(name.c_str()).toStdString();
  }

  std::string table(const std::vector<Vec3>& points) const {
    std::ofstream out(path("points.csv"));
    out << "x,y,z\n";
    for (const Vec3& p : points)
      out << exact_text(p.x()) << ',' << exact_text(p.y()) << ',' << exact_text(p.z()) << '\n';
    return path("points.csv");
  }

 private:
  QTemporaryDir folder_;
};

template <class T>
T value_of(Result<T> result) {
  if (!result) throw std::runtime_error(result.failure().message());
  return *std::move(result);
}

}  // namespace

void bench_memory(Report& report) {
  for (const std::size_t count : {100'000, 1'000'000}) {
    const Folder folder;
    QProcess cli;
    cli.start(HODOS_CLI, {"info", folder.table(walk(count)).c_str()});
    cli.waitForFinished(-1);
    require("the exit status of hodos-cli",
            cli.exitStatus() == QProcess::NormalExit ? cli.exitCode() : HUGE_VAL, 0);
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    report.state(concat("Peak memory of hodos-cli info, ", count, " points"),
                 static_cast<double>(usage.ru_maxrss) * 1024 / 1e6, "MB",
                 count == 100'000 ? at_most(400) : Goal{});
  }
}

void bench_files(Report& report) {
  const Folder folder;
  const auto time_to_import = [&](std::size_t count) {
    const std::string path = folder.table(walk(count));
    require("the points lost",
            static_cast<double>(count -
                                value_of(read_file(path)).project.design.curves[0].points.size()),
            0);
    return Report::time([&] { value_of(read_file(path)); });
  };
  report.compare("Import a table, 100,000 points", time_to_import(100'000), "10,000 points",
                 time_to_import(10'000), at_most(12));

  const Solution small = solution_of(curve_through(wave(10'000))),
                 large = solution_of(curve_through(wave(100'000)));
  const ExportOptions samples{.step = 0.5}, timed{.speed = 50}, offset{.offset = 0.3};
  const std::vector<std::pair<std::string, ExportOptions>> exports{
      {".hodos", {}},
      {".step", {}},
      {".iges", {}},
      {".dxf", {}},
      {".svg", {}},
      {".gcode", timed},
      {".csv", samples},
      {".xyz", samples},
      {".sldcrv", samples},
      {".vtp", samples},
      {".tum", timed},
      {".dxf", offset},
      {".ply", {.tolerance = 0.01, .profile = "rect:0.4x0.2"}}};
  for (const auto& entry : exports) {
    const std::string& extension = entry.first;
    const ExportOptions& options = entry.second;
    const auto seconds = [&](const Solution& solution) {
      const Project project{{.curves = {solution.curve}}, {solution}};
      return Report::time(
          [&] { value_of(write_file(folder.path("out" + extension), project, options)); });
    };
    const char* layer = options.offset ? " offset" : options.profile.empty() ? "" : " sweep";
    report.compare(concat("Export ", extension, layer, ", 100,000 points"), seconds(large),
                   "10,000 points", seconds(small), at_most(12));
  }

  test::Random random(1);
  std::vector<Vec3> trajectory = random.walk(3000, 0.05);
  for (Vec3& point : trajectory) point += 0.03 * random.vector();
  const Curve dense = curve_through(trajectory);
  require("the deviation of a fit", value_of(simplify(dense, 0.25)).deviation, 0.25);
  report.state("Fit a noisy trajectory of 3,000 points",
               Report::time([&] { value_of(simplify(dense, 0.25)); }), "s", at_most(1));
}

}  // namespace hodos::bench
