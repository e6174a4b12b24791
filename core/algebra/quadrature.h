#pragma once

#include <array>
#include <cmath>

namespace hodos {

struct QuadratureNode {
  double at, weight;
};

/// The six-point Gauss-Legendre rule on [0, 1].
inline constexpr std::array<QuadratureNode, 6> gauss_rule{{
    {0.033765242898423986, 0.085662246189585173},
    {0.16939530676686774, 0.18038078652406930},
    {0.38069040695840155, 0.23395696728634552},
    {0.61930959304159845, 0.23395696728634552},
    {0.83060469323313226, 0.18038078652406930},
    {0.96623475710157601, 0.085662246189585173},
}};

template <class Function>
double gauss_integral(const Function& f, double from, double to) {
  double sum = 0;
  for (const auto& [at, weight] : gauss_rule) sum += weight * f(from + at * (to - from));
  return sum * (to - from);
}

/// An integral is accurate when its error is under either bound.
struct Accuracy {
  double relative = 0, absolute = 0;
};

namespace detail {

template <class Function>
double refine_integral(const Function& f, double from, double to, double coarse, Accuracy accuracy,
                       int& budget) {
  const double middle = (from + to) / 2;
  const double left = gauss_integral(f, from, middle), right = gauss_integral(f, middle, to);
  const double allowed = std::fmax(accuracy.relative * std::abs(left + right), accuracy.absolute);
  if (!(std::abs(left + right - coarse) > allowed) || --budget < 0) return left + right;
  const double first = refine_integral(f, from, middle, left, accuracy, budget);
  return first + refine_integral(f, middle, to, right, accuracy, budget);
}

}  // namespace detail

/// The integral of `f`, by halving each panel until halving no longer changes it. The work is
/// bounded, so that a pole or an integrand of pure rounding noise cannot stall it.
template <class Function>
double integrate(const Function& f, double from, double to, Accuracy accuracy) {
  int budget = 2000;
  return detail::refine_integral(f, from, to, gauss_integral(f, from, to), accuracy, budget);
}

}  // namespace hodos
