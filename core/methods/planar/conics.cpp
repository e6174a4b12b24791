#include "methods/planar/conics.h"

#include "algebra/polynomial.h"

namespace hodos {
namespace {

double wedge(Complex a, Complex b) { return a.real() * b.imag() - a.imag() * b.real(); }

/// Newton's method, for as long as it gets nearer.
RealPair polished(const ConicPair& f, RealPair p) {
  Complex value = f(p);
  for (int step = 0; step < 12; ++step) {
    const Complex by_x = 2 * p.x * f.xx + p.y * f.xy + f.x,
                  by_y = 2 * p.y * f.yy + p.x * f.xy + f.y;
    const double determinant = wedge(by_x, by_y);
    const RealPair next{p.x - wedge(value, by_y) / determinant,
                        p.y - wedge(by_x, value) / determinant};
    const Complex next_value = f(next);
    if (!(std::norm(next_value) < std::norm(value) / 2)) break;
    p = next;
    value = next_value;
  }
  return p;
}

/// A radius that holds all the roots (Fujiwara's bound), but for those that are as good as
/// infinite.
double root_radius(const Polynomial<4>& p) {
  const auto over_leading = [&](int k) { return std::abs(p.c[k] / p.c[4]); };
  const double radius = 2 * (over_leading(3) + std::sqrt(over_leading(2)) +
                             std::cbrt(over_leading(1)) + std::sqrt(std::sqrt(over_leading(0))));
  return std::fmin(radius + 1, 1e8);
}

}  // namespace

std::vector<RealPair> intersections(const ConicPair& f, double tolerance) {
  // Divided by yy, the conics are y² + b y + c = 0 and p y + q = 0, with polynomials in x.
  const Complex over = std::conj(f.yy) / std::norm(f.yy);
  const Complex xx = f.xx * over, xy = f.xy * over, x1 = f.x * over, y1 = f.y * over,
                one = f.one * over;
  const Polynomial<1> b{{y1.real(), xy.real()}}, p{{y1.imag(), xy.imag()}};
  const Polynomial<2> c{{one.real(), x1.real(), xx.real()}}, q{{one.imag(), x1.imag(), xx.imag()}};
  const Polynomial<4> resultant = q * q - b * p * q + c * p * p;

  std::vector<RealPair> found;
  const auto miss = [&](RealPair at) { return std::sqrt(std::norm(f(at))); };
  const auto try_from = [&](RealPair start) {
    const RealPair at = polished(f, start);
    if (!(miss(at) <= tolerance)) return;
    for (RealPair& known : found) {
      if (miss({(at.x + known.x) / 2, (at.y + known.y) / 2}) > 2 * tolerance) continue;
      if (miss(at) < miss(known)) known = at;
      return;
    }
    found.push_back(at);
  };
  // Both values of y are tried, as p vanishes where two intersections share their x.
  const auto try_above = [&](double x) {
    const double middle = -b(x) / 2, spread = std::sqrt(std::max(middle * middle - c(x), 0.0));
    try_from({x, middle - spread});
    try_from({x, middle + spread});
  };
  const double radius = root_radius(resultant);
  for (const double x : sign_changes(resultant, -radius, radius)) try_above(x);
  // A double root is no change of sign, but it is one of the derivative.
  for (const double x : sign_changes(resultant.derivative(), -radius, radius)) try_above(x);
  return found;
}

}  // namespace hodos
