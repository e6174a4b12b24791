#pragma once

#include "algebra/quadrature.h"
#include "curve/segment_polynomials.h"

namespace hodos {

/// The angle through which a segment's frame A/|A| turns about the tangent: θ = ∫ 2ω/σ du. A normal
/// that turns back by θ does not twist.
class Twist {
 public:
  explicit Twist(const Segment& segment) : polynomials_(segment) {
    omega_ = polynomials_.turning()[0];
  }

  double between(double from, double to) const {
    if (from == to || omega_.c == std::array<double, 3>{}) return 0;
    const auto rate = [this](double u) {
      return 2 * omega_(u) / polynomials_.preimage(u).squared_norm();
    };
    return integrate(rate, from, to, {.relative = 1e-12, .absolute = 1e-12});
  }

 private:
  SegmentPolynomials polynomials_;
  Polynomial<2> omega_;
};

}  // namespace hodos
