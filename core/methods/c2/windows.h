#pragma once

#include "methods/c2/c2_chain.h"

namespace hodos {

/// Whether a curve is long enough to gain from windows, and can be faired in them. A planar one
/// cannot: with both ends held, it has no freedom left.
bool suits_windows(const C2Design& design);

/// Meets the pins from a first guess, then lowers length × bending energy in short windows whose
/// ends are held, on all cores. Each window stays in the cache, and takes only the steps that it
/// needs. Fails if the pins are not met, or a cusp is left.
Result<Coefficients> faired_in_windows(const C2Design& design, Coefficients z,
                                       const Progress& progress);

}  // namespace hodos
