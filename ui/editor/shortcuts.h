#pragma once

#include "editor/curve_edits.h"
#include "editor/document.h"

// A design can have several solutions, and solve() follows the one on screen only while the points
// stay the same in number and nearly in place. These carry it across the other edits. Where
// the old shape cannot serve, the curve is solved afresh.

namespace hodos::ui {

/// For a curve whose every point has gone through `map`: `old` mapped likewise if that meets the
/// design, and otherwise a fresh solution.
Shortcut carried_shape(std::shared_ptr<const Solution> old, const Similarity& map = {});

/// The shape on screen, run backwards.
Shortcut reversed_shape(const Document& document, std::size_t index);
/// The same shape, with a new point at `at`.
Shortcut divided_shape(const Document& document, std::size_t index, Location at);
/// `spans` spans of it from `first` on, round the end if it is closed.
Shortcut part_of_shape(const Document& document, std::size_t index, std::size_t first,
                       std::size_t spans);

/// For a curve that has gained or lost points at any places, or been opened or closed: its slack
/// spans stay on their sides. `origins` holds each point's former index, if it had one.
using Origins = std::vector<std::optional<std::size_t>>;
Shortcut resumed_shape(const Document& document, std::size_t index, Origins origins);

/// One of two open curves that are joined, and whether it then runs the other way.
struct JoinedPart {
  std::size_t index;
  bool backwards;
};
/// For the curve that runs along one part and then the other: their slack spans stay on their
/// sides.
Shortcut joined_shape(const Document& document, const std::array<JoinedPart, 2>& parts);

}  // namespace hodos::ui
