#pragma once

#include "methods/method.h"

namespace hodos {

/// Solves each run between corners as an open curve of its own, and joins the results. A curve
/// without corners goes to the method as it is.
Result<Shape> solve_between_corners(const Method& method, const Curve& curve,
                                    const SolveOptions& options);

}  // namespace hodos
