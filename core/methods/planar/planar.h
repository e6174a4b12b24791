#pragma once

#include "methods/hermite/span_by_span.h"

namespace hodos {

/// G2/C1 pairs of planar PH quintics from points, derivatives and curvatures (Albrecht, Beccari and
/// Romani 2021).
///
/// A span takes its pinned solution. Otherwise it takes the one that bends least or, if some of its
/// data is estimated, the one that the estimates were read off: the least energy may be that of a
/// vast loop. Given a previous solution, it stays on that branch for as long as the branch exists
/// and the pin is not changed; its rank may then differ from the pin. A pinned knot is always kept.
Method planar_method();

/// What solving `curve` after `previous` would make of one span whose first point was edited.
/// Both lie in the plane of `normal`, and `previous` is in pairs.
Result<SolvedSpan> planar_span_after_edit(const Curve& curve, const Solution& previous,
                                          const Vec3& normal, std::size_t span);

}  // namespace hodos
