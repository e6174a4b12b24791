#pragma once

#include <hodos/solve.h>

// frames_of() in two steps, for a caller that can spare itself the first.

namespace hodos {

/// Looks at every point.
std::vector<PinnedNormal> pinned_normals(const Curve& curve);

Frames frames_of(const Solution& solution, const std::vector<PinnedNormal>& pins);

}  // namespace hodos
