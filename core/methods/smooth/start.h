#pragma once

#include "methods/smooth/route.h"
#include "methods/smooth/strand.h"

namespace hodos {

/// What an earlier solution leaves to a span.
struct Precedent {
  Strand strand{};
  enum class Use {
    /// Start from it as it is, if it is near the pins.
    whole,
    /// The kinds of pins have changed, so it is cut into pieces anew.
    shape,
    /// Start afresh, and only bulge to `side`.
    side
  } use = Use::whole;
  Vec3 side = Vec3::Zero();
};

/// A strand for each span, near enough to the pins for the solver to start from. `precedents` is
/// empty, or has one for each span.
Strands starting_strands(const Route& route, std::vector<Precedent> precedents = {});

}  // namespace hodos
