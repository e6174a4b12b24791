#pragma once

#include "methods/c2/c2_design.h"

// The B-spline interpolation of Albrecht, Beccari and Romani 2022, as their paper carries it out.

namespace hodos {

/// The paper's equations (11) and (24): each coefficient from the two before it, such that the span
/// has its chord. `parameters` are the parts of Z₀ and of Z₁, then an angle for each span.
Coefficients published_recursion(const C2Design& design, std::span<const double> parameters);

/// Hands those parameters to a dense optimiser, which minimises length × bending energy by
/// differences, starting as near to `start` as the recursion allows. The recursion magnifies an
/// error about fourfold with each point, so beyond a few dozen the result is poor.
Result<Shape> solve_as_published(const C2Design& design, const Coefficients& start,
                                 const Progress& progress);

}  // namespace hodos
