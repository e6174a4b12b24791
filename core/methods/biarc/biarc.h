#pragma once

#include "methods/estimates.h"
#include "methods/hermite/span_by_span.h"

namespace hodos {

/// C1 pairs of PH cubics from points and derivatives (Bastl et al. 2014).
///
/// A pinned knot or angle is always kept. With `optimize`, the others that it covers take the
/// global optimum. Otherwise they take their defaults, unless that gives a cusp.
Method biarc_method();

/// What the method makes of one span of a valid curve.
Result<SolvedSpan> biarc_span(const Curve& curve, const Estimates& estimates, std::size_t span);

}  // namespace hodos
