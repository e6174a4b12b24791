#pragma once

#include <hodos/spline.h>

#include "support/random.h"

namespace hodos::test {

/// A G1 chain of twisting cubics and quintics that no method made. The speed and the gauge jump at
/// every joint, and some spans have several pieces. With `kinks`, some points are corners.
inline std::vector<Piece> random_pieces(std::uint64_t seed, std::size_t count, bool kinks = false) {
  Random random(seed);
  std::vector<Piece> pieces;
  Vec3 start = random.vector();
  Quaternion a = random.quaternion().normalized();
  for (std::size_t span = 0; pieces.size() < count;) {
    const Quaternion b = a + 0.25 * random.quaternion(), c = b + 0.25 * random.quaternion();
    const Segment segment = random.chance(0.3) ? Segment(start, a, b) : Segment(start, a, b, c);
    pieces.push_back({segment, span, random.uniform(0.5, 2)});
    start = segment.end();
    a = segment.preimage().back().normalized() * Quaternion::phase(random.uniform(-3, 3)) *
        random.uniform(0.8, 1.5);
    if (random.chance(0.3)) continue;
    ++span;
    if (kinks && random.chance(0.3)) a = random.quaternion().normalized();
  }
  return pieces;
}

/// The closed polygon through `corners`.
inline Spline polygon(const std::vector<Vec3>& corners) {
  std::vector<Piece> sides;
  sides.reserve(corners.size());
  for (std::size_t k = 0; k < corners.size(); ++k) {
    sides.push_back({Segment::line(corners[k], corners[(k + 1) % corners.size()]), k});
  }
  return {sides, true};
}

/// The same curve, scaled about the origin and then moved.
inline std::vector<Piece> scaled(std::vector<Piece> pieces, double scale,
                                 const Vec3& shift = Vec3::Zero()) {
  for (Piece& piece : pieces) {
    piece.segment = piece.segment.turned({std::sqrt(scale), 0, 0, 0})
                        .moved_to(shift + scale * piece.segment.start());
  }
  return pieces;
}

}  // namespace hodos::test
