#pragma once

#include "methods/method.h"

namespace hodos {

/// C1 pairs of PH cubics from points and derivatives (Bastl et al. 2014).
///
/// A pinned knot or angle is always kept. With `optimize`, the others that it covers take the
/// global optimum. Otherwise they take their defaults, unless that gives a cusp.
Method biarc_method();

}  // namespace hodos
