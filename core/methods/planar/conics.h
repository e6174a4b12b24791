#pragma once

#include <complex>
#include <vector>

namespace hodos {

using Complex = std::complex<double>;

struct RealPair {
  double x, y;
};

/// A quadratic in two real unknowns. Its real and imaginary parts are two conics.
struct ConicPair {
  /// `yy` must not vanish.
  Complex xx, xy, yy, x, y, one;

  Complex operator()(RealPair p) const {
    return (xx * p.x + xy * p.y + x) * p.x + (yy * p.y + y) * p.y + one;
  }
};

/// Where the conics meet, which is wherever |f| is within `tolerance`. So conics that touch meet
/// once, on whichever side rounding puts them. Conics that coincide give nothing.
std::vector<RealPair> intersections(const ConicPair& f, double tolerance);

}  // namespace hodos
