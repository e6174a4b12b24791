#pragma once

#include "methods/smooth/route.h"
#include "methods/smooth/strand.h"

namespace hodos {

/// A pin's effect falls to a third or less with each span, so this many spans away it is lost in
/// the solver's tolerance.
inline constexpr std::size_t reach_of_a_pin = 22;

/// As settle(), but a long route is solved in blocks on all cores: first a stretch around each cut,
/// which fixes the tangent and curvature there, then the blocks between. The cuts depend on the
/// route alone, so the result does not depend on the number of threads.
Result<Strands> settle_in_blocks(const Route& route, Strands start, const Progress& progress);

}  // namespace hodos
