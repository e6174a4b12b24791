#pragma once

#include "editor/solved.h"

// Edits as functions from designs to designs. Wherever one takes `solved`, that lines up with the
// curve, or is null.

namespace hodos::ui {

/// p ↦ destination + scale·turn·(p - centre), where `turn` is a rotation or a reflection.
struct Similarity {
  Vec3 centre = Vec3::Zero();
  Vec3 destination = centre;
  Eigen::Matrix3d turn = Eigen::Matrix3d::Identity();
  double scale = 1;

  static Similarity rotation(const Vec3& centre, int axis, double degrees);
  /// Reverses the coordinate `axis`.
  static Similarity mirror(const Vec3& centre, int axis);

  bool only_shifts() const { return scale == 1 && turn == Eigen::Matrix3d::Identity(); }
  /// -1 for a reflection, else 1.
  double handedness() const { return turn.col(0).cross(turn.col(1)).dot(turn.col(2)) < 0 ? -1 : 1; }
  Vec3 operator()(const Vec3& p) const;
};

/// 0, 1, ... for each of the curve's points.
std::vector<std::size_t> all_points(const Curve& curve);

/// Maps the points with their pins, and the pinned lengths between them. `points` rise. If none
/// of them has a position that the method reads, the one that can move them gets one.
Curve transformed(Curve curve, const Solved* solved, const std::vector<std::size_t>& points,
                  const Similarity& map);
/// Every length of the curve times `factor`, as when its units change.
Curve rescaled(Curve curve, double factor);

/// With a new point at a place inside a span. A pinned length is shared between the two halves.
Curve with_point_at(Curve curve, const Solved& solved, Location at);
/// `points` rise. Where the spans that merge all have pinned lengths, their sum stays pinned.
Curve without_points(const Curve& curve, const std::vector<std::size_t>& points);
/// An open curve's last point goes if it repeats the first.
Curve with_closure(Curve curve, bool closed);

Curve reversed(const Curve& curve, const Solved* solved);
/// The open curve from point `first` over `spans` spans, round the end if the curve is closed.
Curve part_of(const Curve& curve, const Solved* solved, std::size_t first, std::size_t spans);
/// Two open curves as one, which runs on from the end of the first and has its settings. Ends that
/// coincide become one point.
Curve joined(Curve first, const Curve& second);

}  // namespace hodos::ui
