#pragma once

#include <optional>

#include "methods/rrmf/quintic.h"

namespace hodos::rrmf {

/// What one span must do.
struct SpanGoal {
  Departure from;
  Vec3 chord;
  /// The direction in which it should best arrive, of any length.
  Vec3 reference;
  /// The next span starts with the tangent that this one ends with.
  bool goes_on;
  /// The normal of the plane to turn round in, should the departure be dead against the chord.
  Vec3 plane;
  /// The parameter c of the paper's Algorithm 1, in (0, 1].
  double insertion;
};

/// One quintic, or two that meet at an inserted point.
struct SpanSegments {
  Segment first;
  std::optional<Segment> second{};
};

/// Covers any chord from any departure. If they and the reference share a plane, so does the curve.
///
/// A point is inserted where the curve must turn back, as in the paper. One is also inserted where
/// the paper's choice of tangent degenerates: on entering a straight run, along which single
/// quintics would weave for ever; and in planar data, where they could only leave the plane at an
/// inflection, or wind up into loops on a zigzag.
SpanSegments cover_span(const SpanGoal& goal);

}  // namespace hodos::rrmf
