#include "io/write/toolpath.h"

namespace hodos {
namespace {

/// One move or two.
struct Moves {
  Move first;
  std::optional<Move> second{};

  double distance(const Vec3& point, double /*fraction*/) const {
    return std::min(first.distance(point), second ? second->distance(point) : HUGE_VAL);
  }
};

/// The arc that leaves `from` along `tangent` and reaches `to`, or a line if it could not be told
/// from one.
Move arc_move(const Vec3& from, const Vec3& tangent, const Vec3& to, const ToolGrid& grid) {
  constexpr double least_turn = 2e-5;
  Move line{grid.rounded(from), grid.rounded(to)};
  const Vec3 chord = to - from;
  const double sine = tangent.cross(chord).z() / chord.norm(), radius = chord.norm() / (2 * sine);
  // Rounding could swap the ends of a very short arc, and so make it a full circle.
  if (!(std::abs(sine) > least_turn) || std::abs(radius) < grid.least_radius ||
      chord.norm() < 8 * grid.resolution) {
    return line;
  }
  // The centre is found for the rounded ends, so that both radii agree.
  const Vec3 span = line.end - line.start;
  const double cotangent = tangent.dot(chord) / chord.norm() / sine;
  const Vec3 centre = (line.start + line.end + cotangent * Vec3::UnitZ().cross(span)) / 2;
  return {line.start, line.end, sine > 0 ? 1 : -1, grid.rounded(centre)};
}

/// The biarc whose four tangent legs are equal; or one arc, where that keeps both tangents.
std::optional<Moves> biarc_between(const Ends& ends, const ToolGrid& grid) {
  if (!ends.gentle()) return std::nullopt;
  const Vec3 chord = ends.chord(), sum = ends.start_tangent + ends.end_tangent;
  if (std::abs(sum.cross(chord).z()) <= 1e-6 * chord.norm()) {
    return Moves{arc_move(ends.start, ends.start_tangent, ends.end, grid)};
  }
  const double along = chord.dot(sum), spread = 4 - sum.squaredNorm();
  const double leg =
      chord.squaredNorm() / (along + std::sqrt(along * along + spread * chord.squaredNorm()));
  const Vec3 near = ends.start + leg * ends.start_tangent, far = ends.end - leg * ends.end_tangent;
  const Vec3 joint = (near + far) / 2;
  return Moves{arc_move(ends.start, ends.start_tangent, joint, grid),
               arc_move(joint, (far - near).normalized(), ends.end, grid)};
}

}  // namespace

double Move::distance(const Vec3& point) const {
  if (turn == 0) return Line{start, end}.distance(point);
  const Vec3 from = start - centre, to = end - centre, arm = point - centre;
  if (turn * from.cross(arm).z() < 0 || turn * arm.cross(to).z() < 0) {
    return std::min((point - start).norm(), (point - end).norm());
  }
  const double radius = arm.head<2>().norm();
  return std::hypot(std::max(std::abs(radius - from.norm()), std::abs(radius - to.norm())),
                    arm.z());
}

Vec3 ToolGrid::rounded(const Vec3& point) const {
  const Vec3 levelled(point.x(), point.y(), level.value_or(point.z()));
  return (levelled / resolution).array().round() * resolution;
}

bool fit_moves(const Path& path, double tolerance, const ToolGrid& grid,
               const FitSink<Move>& sink) {
  const auto make = [&](const Ends& ends) {
    if (grid.level) return biarc_between(ends, grid);
    return std::optional(Moves{{grid.rounded(ends.start), grid.rounded(ends.end)}});
  };
  const FitSink<Moves> pass_on = [&](const Moves& moves, double deviation, double done) {
    return sink(moves.first, deviation, done) &&
           (!moves.second || sink(*moves.second, deviation, done));
  };
  return fit_path(path, tolerance, grid.level ? 3 : 2, make, pass_on);
}

}  // namespace hodos
