#include "io/write/formats.h"

#include <algorithm>

#include "io/read/scan.h"
#include "io/write/writers.h"

namespace hodos {

bool ExportFlagInfo::is_set(const ExportOptions& options) const {
  const auto differs = [&](auto field) { return options.*field != ExportOptions().*field; };
  return std::visit(differs, member);
}

std::span<const ExportFlagInfo> export_flags() {
  using enum ExportFlag;
  static const std::vector<ExportFlagInfo> table{
      {count, "--count", "Samples", "How many, with both ends; by default 10 to a span, or 201.",
       &ExportOptions::count},
      {step, "--step", "Spacing", "The arc length between samples, in place of their number.",
       &ExportOptions::step},
      {tolerance, "--tolerance", "Tolerance",
       "The most that an approximation may deviate; the default follows from the units.",
       &ExportOptions::tolerance},
      {offset, "--offset", "Offset",
       "To the left of travel if positive, 0 for none; by default the curve's own.",
       &ExportOptions::offset},
      {profile, "--profile", "Section",
       "circle:R, rect:WxH, a file with a planar curve, or none; by default the curve's own.",
       &ExportOptions::profile},
      {max_degree, "--max-degree", "Highest degree",
       "3 gives cubics within the tolerance; by default curves are exact.",
       &ExportOptions::max_degree},
      {speed, "--speed", "Speed", "Along the curve, in units a second.", &ExportOptions::speed},
      {accel, "--accel", "Acceleration",
       "Ramp from rest to rest, in units a second squared; by default the speed is constant.",
       &ExportOptions::accel},
      {rate, "--rate", "Rate", "Poses a second; 60 by default.", &ExportOptions::rate},
      {clearance, "--clearance", "Clearance height",
       "The z at which the tool travels; by default 5 mm above the highest cut.",
       &ExportOptions::clearance},
  };
  return table;
}

const ExportFlagInfo& flag_info(ExportFlag flag) {
  return export_flags()[static_cast<std::size_t>(flag)];
}

bool ExportFormat::reads(ExportFlag flag) const {
  return std::find(flags.begin(), flags.end(), flag) != flags.end();
}

std::span<const ExportFormat> export_formats() {
  using enum ExportFlag;
  using enum ExportFormat::Scope;
  // clang-format off
  static const std::vector<ExportFormat> table{
      {"STEP", {".step", ".stp"}, "The exact curve or offset; with a section, a solid",
       curves, {offset, profile, tolerance, max_degree}, write_step},
      {"IGES", {".iges", ".igs"}, "The exact curve or offset",
       curves, {offset, tolerance, max_degree}, write_iges},
      {"DXF drawing", {".dxf"}, "The exact curve or offset, on a layer of its own",
       curves, {offset, tolerance, max_degree}, write_dxf},
      {"SVG drawing", {".svg"}, "A planar curve or its offset, at true size",
       curves, {offset, tolerance}, write_svg},
      {"G-code", {".nc", ".gcode", ".ngc"}, "A toolpath, in arcs where it is level; the offset is the tool's radius",
       curves, {offset, tolerance, speed, clearance}, write_gcode},
      {"STL mesh", {".stl"}, "A section swept along the curve, watertight",
       curves, {profile, tolerance}, write_stl},
      {"OBJ mesh", {".obj"}, "A section swept along the curve, one object to a curve",
       curves, {profile, tolerance}, write_obj},
      {"PLY mesh", {".ply"}, "A section swept along the curve, with shared vertices",
       curves, {profile, tolerance}, write_ply},
      {"glTF scene", {".glb"}, "The swept mesh; with a speed, also a node that rides the curve",
       curves, {profile, tolerance, speed, accel, rate}, write_glb},
      {"TUM trajectory", {".tum"}, "Timed poses along the curve, in metres",
       one_curve, {speed, accel, rate}, write_tum},
      {"CSV samples", {".csv"}, "Even samples with frames, curvature and torsion",
       one_curve, {count, step}, write_csv},
      {"XYZ points", {".xyz"}, "Even samples, as three columns",
       one_curve, {count, step}, write_xyz},
      {"SolidWorks curve", {".sldcrv"}, "Even samples, each number with its unit",
       one_curve, {count, step}, write_sldcrv},
      {"VTK polylines", {".vtp"}, "Even samples with frames, curvature and torsion",
       curves, {count, step}, write_vtp},
      {"Hodos design", {".hodos"}, "The design with its solutions",
       design, {offset, profile}, write_hodos},
  };
  // clang-format on
  return table;
}

const ExportFormat* find_export_format(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  for (const ExportFormat& format : export_formats()) {
    if (std::count(format.extensions.begin(), format.extensions.end(), extension) > 0) {
      return &format;
    }
  }
  return nullptr;
}

double default_export_tolerance(Unit units) {
  if (units == Unit::mm) return 0.01;
  return units == Unit::in ? 0.0005 : 0.001;
}

}  // namespace hodos
