#pragma once

#include "methods/method.h"

namespace hodos {

/// The C2 quintic PH B-spline through the points that has the least length × bending energy
/// (Albrecht, Beccari and Romani 2022). The minimum is local.
Method bspline_method();

}  // namespace hodos
