#pragma once

#include "methods/method.h"

// The C2 quintic splines of Huard, Farouki, Sprynski and Biard 2014, which stay as near to a spline
// of cubics as their pins allow. With every length pinned the system is almost square, and may have
// no solution; the failure then names the span that is furthest from its pin.

namespace hodos {

/// Their section 4: through points, with span lengths.
Method lengths_method();

/// Their section 5: with derivatives at the points, and span lengths.
Method derivatives_method();

/// Whether a solution by one of these two methods leaves the plane that its pins lie in.
bool has_left_its_plane(const Solution& solution);

}  // namespace hodos
