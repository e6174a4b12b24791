#pragma once

#include "algebra/quadrature.h"
#include "curve/segment_polynomials.h"

namespace hodos {

/// The angle through which a segment's frame A/|A| turns about the tangent: θ = ∫ 2ω/σ du. A normal
/// that turns back by θ does not twist.
class Twist {
 public:
  explicit Twist(const Segment& segment)
      : polynomials_(segment),
        omega_(polynomials_.turning()[0]),
        steepest_(polynomials_.preimage_slope(0).norm() +
                  1.5 * polynomials_.preimage_second_derivative().norm()) {}

  double between(double from, double to) const {
    if (from == to || omega_.c == std::array<double, 3>{}) return 0;
    const auto rate = [this](double u) {
      return 2 * omega_(u) / polynomials_.preimage(u).squared_norm();
    };
    // A step this short is far from every zero of A, and three nodes give its twist to 1e-11 of
    // itself.
    const double step = to - from, middle = from + step / 2,
                 speed = polynomials_.preimage(middle).squared_norm();
    if (std::abs(step) < 0.05 && step * step * steepest_ * steepest_ < 0.05 * 0.05 * speed) {
      const double aside = step * std::sqrt(0.15);
      return step *
             (16 * omega_(middle) / speed + 5 * (rate(middle - aside) + rate(middle + aside))) / 18;
    }
    return integrate(rate, from, to, {.relative = 1e-12, .absolute = 1e-12});
  }

 private:
  SegmentPolynomials polynomials_;
  Polynomial<2> omega_;
  /// A bound on |A'| on and near the segment.
  double steepest_;
};

}  // namespace hodos
