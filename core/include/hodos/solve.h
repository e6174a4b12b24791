#pragma once

#include <hodos/design.h>
#include <hodos/frames.h>
#include <hodos/result.h>
#include <hodos/spline.h>

#include <array>
#include <optional>
#include <vector>

namespace hodos {

/// What a method settled for one span, whether it was pinned, estimated or optimised.
struct SpanChoice {
  std::optional<double> knot{}, alpha{}, beta{};
  /// The rank of the solution in use, and how many there are.
  std::optional<int> solution{}, solutions{};

  friend bool operator==(const SpanChoice&, const SpanChoice&) = default;
};

/// The Bernstein coefficients of the quaternion polynomial that turns the axes into a segment's
/// twist-free frame.
using RationalFrame = std::array<Quaternion, 5>;

/// What a method makes of a curve's design.
struct Shape {
  Spline spline{};
  /// One for each span from `biarc` and `planar`, else empty.
  SharedVector<SpanChoice> spans{};
  /// One for each segment from `rrmf`, else empty.
  SharedVector<RationalFrame> rational_frames{};
};

/// A shape, with the design that it was checked against.
struct Solution : Shape {
  Curve curve{};
};

struct SolveOptions {
  /// The solution of the design before an edit. The solver then stays on that solution's branch,
  /// and may redo only what lies near the edit. If nothing that shapes the curve has changed, its
  /// shape is returned as it is.
  const Solution* previous = nullptr;
  Progress progress{};
};

/// The curve that meets the design's pins, or the reason why there is none. Every solution has been
/// checked against the pins and the method's continuity. No design makes it throw, and the same
/// arguments give the same bits.
Result<Solution> solve(const Curve& curve, const SolveOptions& options = {});

/// The solution with a slack span bent to its other side. For method `smooth`.
Result<Solution> flip_span(const Solution& solution, std::size_t span);

/// The frames that the design asks for, with its pinned normals.
Frames frames_of(const Solution& solution);

/// What the user should know: pins and options that are not in force, unknown keys, and stretches
/// that bend tighter than `min_radius`.
std::vector<Note> notes_on(const Solution& solution);

}  // namespace hodos
