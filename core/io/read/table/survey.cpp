#include <numbers>

#include "io/read/table/table.h"

namespace hodos::table {
namespace {

/// Exact at the multiples of 90°, so that a vertical or level stretch is exactly so.
std::pair<double, double> sine_and_cosine(double degrees) {
  const double angle = degrees * std::numbers::pi / 180;
  if (std::fmod(degrees, 90) != 0) return {std::sin(angle), std::cos(angle)};
  return {std::round(std::sin(angle)), std::round(std::cos(angle))};
}

Vec3 hole_direction(const Table& table, std::size_t index) {
  const Row row = table.row(index);
  if (row[Role::inc] < 0 || row[Role::inc] > 180) {
    refuse(table.place(index, Role::inc), ": inclination ", row[Role::inc],
           " is out of range; use degrees from 0, straight down, to 180");
  }
  if (std::abs(row[Role::azi]) > 360) {
    refuse(table.place(index, Role::azi), ": azimuth ", row[Role::azi],
           " is out of range; use degrees from north, up to 360");
  }
  const auto [across, down] = sine_and_cosine(row[Role::inc]);
  const auto [east, north] = sine_and_cosine(row[Role::azi]);
  return {across * east, across * north, -down};
}

}  // namespace

void add_survey(const Table& table, Import& import) {
  Curve curve;
  const double first_depth = table.row(0)[Role::md];
  double depth = first_depth;
  curve.points.push_back({.position = Vec3::Zero(), .tangent = hole_direction(table, 0)});
  for (std::size_t i = 1; i < table.size(); ++i) {
    const Point station{.tangent = hole_direction(table, i)};
    const double next = table.row(i)[Role::md];
    if (next == depth && station.tangent == curve.points.back().tangent) continue;
    if (next <= depth) {
      refuse(table.place(i, Role::md), ": measured depth ", rounded_text(next, 10),
             " does not pass the ", rounded_text(depth, 10),
             " before it; put the stations in order, one to a depth");
    }
    curve.points.edit(curve.points.size() - 1).length = next - std::exchange(depth, next);
    curve.points.push_back(station);
  }
  import.note(concat("read a well survey, with x east, y north and z up from its first station",
                     first_depth == 0 ? "" : concat(", at measured depth ", first_depth)));
  if (curve.points.size() < table.size()) {
    import.note("merged " + counted(table.size() - curve.points.size(), "repeated station"));
  }
  import.add_points(std::move(curve));
}

}  // namespace hodos::table
