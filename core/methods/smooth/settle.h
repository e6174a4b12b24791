#pragma once

#include "methods/smooth/route.h"
#include "methods/smooth/strand.h"

namespace hodos {

/// The strands of least energy near `start` that meet a route's pins, and keep to its min_radius
/// where they can. Pieces are halved where the pins cannot be reached without, and where one is
/// strained toward a hook. `proceed` is asked before each step, and cancels by returning false.
Result<Strands> settle(const Route& route, Strands start, const std::function<bool()>& proceed);

}  // namespace hodos
