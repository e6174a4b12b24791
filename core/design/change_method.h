#pragma once

#include <hodos/solve.h>

namespace hodos {

/// The curve under another method, with its points, pins and options kept. A tangent that turns
/// from a direction into a derivative is scaled to its spans. Positions that the new method needs
/// and the design lacks are taken from `shown`, the curve's present solution, if there is one.
Curve with_method(Curve curve, const std::string& method, const Solution* shown = nullptr);

}  // namespace hodos
