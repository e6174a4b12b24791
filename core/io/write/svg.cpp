#include "algebra/bernstein.h"
#include "design/text.h"
#include "io/write/binary.h"
#include "io/write/layers.h"
#include "io/write/spelling.h"
#include "io/write/writers.h"

namespace hodos {
namespace {

/// The drawing, in the page's units and with y down.
struct Drawing {
  std::vector<std::vector<Cubic>> curves{};
  Box box{};
  double tolerance = HUGE_VAL;

  void add(std::vector<Cubic> cubics, const Eigen::Matrix3d& to_page) {
    constexpr int samples = 16;
    for (auto& [points] : cubics) {
      for (Vec3& point : points) point = to_page * point;
      for (int k = 0; k <= samples; ++k) box.extend(bernstein_value(points, 1.0 * k / samples));
    }
    curves.push_back(std::move(cubics));
  }
};

Result<Vec3> drawing_normal(const ExportJob& job) {
  std::vector<Spline> splines;
  double finest = HUGE_VAL;
  for (const ExportedCurve& curve : job.curves()) {
    const Result<double> tolerance = job.tolerance(curve);
    if (!tolerance) return tolerance.failure();
    if (!plane_normal(curve.spline(), *tolerance / 10)) {
      return job.about(curve, Failure::bad_input("SVG is flat, and this is a space curve; put it "
                                                 "in one plane, or export .dxf or .step"));
    }
    splines.push_back(curve.spline());
    finest = std::min(finest, *tolerance);
  }
  if (const std::optional<Vec3> normal = plane_normal(splines, finest / 10)) return *normal;
  return Failure::bad_input(
      "SVG is flat, and the curves lie in planes that are not parallel; choose one with --curve, "
      "or export .dxf or .step");
}

Result<Drawing> drawing_of(ExportJob& job, double scale) {
  const Result<Vec3> normal = drawing_normal(job);
  if (!normal) return normal.failure();
  if (*normal != Vec3::UnitZ()) {
    job.note(concat("the drawing is seen from the direction (", normal->x() + 0.0, ", ",
                    normal->y() + 0.0, ", ", normal->z() + 0.0, ")"));
  }
  const Eigen::Matrix3d to_page = Vec3(scale, -scale, 0).asDiagonal() * plane_axes(*normal);
  Drawing drawing;
  for (const ExportedCurve& curve : job.curves()) {
    const Result<Path> path = exported_path(job, curve);
    if (!path) return path.failure();
    const double tolerance = *job.tolerance(curve);
    Result<std::vector<Cubic>> cubics = exported_cubics(job, curve, *path, 0.98 * tolerance);
    if (!cubics) return cubics.failure();
    drawing.add(*std::move(cubics), to_page);
    drawing.tolerance = std::min(drawing.tolerance, scale * tolerance);
  }
  return drawing;
}

}  // namespace

std::optional<Failure> write_svg(std::ostream& out, ExportJob& job) {
  const Unit unit = job.workshop_unit();
  const Result<Drawing> drawing = drawing_of(job, job.scale_to(unit));
  if (!drawing) return drawing.failure();

  // Most viewers hold coordinates in single precision.
  const Box& box = drawing->box;
  const Vec3 origin = float_rounding(box) <= drawing->tolerance / 10 ? Vec3::Zero() : box.min();
  const int decimals = decimals_for(drawing->tolerance / 100);
  job.measured(job.report().deviation.value_or(0) +
               std::pow(10, -decimals) * std::sqrt(0.5) / job.scale_to(unit));
  const auto text = [&](double value) { return fixed_text(value, decimals); };
  const auto pair = [&](const Vec3& v) { return concat(text(v.x()), ' ', text(v.y())); };

  const double diagonal = box.diagonal().norm();
  const double pen = std::clamp(0.25 / millimetres(unit), diagonal / 2000, diagonal / 100);
  const Vec3 margin = Vec3::Constant(2 * pen), size = box.diagonal() + 2 * margin;
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      << R"(<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width=")" << text(size.x())
      << unit_name(unit) << "\" height=\"" << text(size.y()) << unit_name(unit) << "\" viewBox=\""
      << pair(box.min() - origin - margin) << ' ' << pair(size) << "\">\n";
  for (const ExportedCurve& curve : job.curves()) {
    const std::vector<Cubic>& cubics = drawing->curves[curve.index];
    out << "<path id=\"curve" << curve.index + 1
        << R"(" fill="none" stroke="black" stroke-linejoin="round" stroke-width=")"
        << fixed_text(pen, decimals_for(pen / 100)) << "\" d=\"M "
        << pair(cubics.front().points[0] - origin);
    for (const auto& [points] : cubics) {
      out << "\nC";
      for (const Vec3& point : std::span(points).last(3)) out << ' ' << pair(point - origin);
    }
    if (!job.progress(curve, 0.5, 1)(1)) break;
    out << (curve.spline().closed() ? " Z" : "") << "\"><title>" << xml_text(curve.name)
        << "</title></path>\n";
  }
  out << "</svg>\n";
  return job.outcome();
}

}  // namespace hodos
