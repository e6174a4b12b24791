#pragma once

#include "methods/method.h"

namespace hodos {

/// A G2 spline of PH quintics that takes any mix of pins. route_chain.h has its energy.
Method smooth_method();

/// The shape with one slack span settled on another side of its chord, if there is another on which
/// it stays. `curve` is the valid design that `spline` solves.
Result<Shape> flip_smooth_span(const Curve& curve, const Spline& spline, std::size_t span);

}  // namespace hodos
