#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>

namespace hodos {

/// A real polynomial in powers of u. On [0, 1] and at the low degrees of PH segments, that is as
/// accurate as the Bernstein form, and quicker.
template <int Degree>
struct Polynomial {
  std::array<double, Degree + 1> c{};

  double operator()(double u) const {
    double value = c[Degree];
    for (int k = Degree - 1; k >= 0; --k) value = value * u + c[k];
    return value;
  }
  Polynomial<Degree - 1> derivative() const {
    Polynomial<Degree - 1> result;
    for (int k = 1; k <= Degree; ++k) result.c[k - 1] = k * c[k];
    return result;
  }
  /// The antiderivative that vanishes at 0.
  Polynomial<Degree + 1> integral() const {
    Polynomial<Degree + 1> result;
    for (int k = 0; k <= Degree; ++k) result.c[k + 1] = c[k] / (k + 1);
    return result;
  }
};

template <int M, int N>
Polynomial<std::max(M, N)> operator+(const Polynomial<M>& a, const Polynomial<N>& b) {
  Polynomial<std::max(M, N)> sum;
  for (int k = 0; k <= M; ++k) sum.c[k] = a.c[k];
  for (int k = 0; k <= N; ++k) sum.c[k] += b.c[k];
  return sum;
}

template <int N>
Polynomial<N> operator*(double factor, Polynomial<N> p) {
  for (double& coefficient : p.c) coefficient *= factor;
  return p;
}

template <int M, int N>
Polynomial<std::max(M, N)> operator-(const Polynomial<M>& a, const Polynomial<N>& b) {
  return a + -1.0 * b;
}

template <int M, int N>
Polynomial<M + N> operator*(const Polynomial<M>& a, const Polynomial<N>& b) {
  Polynomial<M + N> product;
  for (int i = 0; i <= M; ++i) {
    for (int j = 0; j <= N; ++j) product.c[i + j] += a.c[i] * b.c[j];
  }
  return product;
}

/// The root of `f` between `low` and `high`, to rounding, where f rises through zero if `rising`
/// and falls otherwise. Newton's method from `guess`, kept safe by bisection.
template <class Function, class Slope>
double bracketed_root(const Function& f, const Slope& slope, double low, double high, bool rising,
                      double guess) {
  double u = guess;
  for (int step = 0; step < 100; ++step) {
    const double value = f(u);
    if (value == 0) break;
    ((value < 0) == rising ? low : high) = u;
    const double newton = u - value / slope(u);
    if (std::abs(newton - u) <= 1e-15) return std::clamp(newton, low, high);
    u = newton > low && newton < high ? newton : (low + high) / 2;
    if (high - low <= 1e-15) break;
  }
  return u;
}

/// At most `Capacity` numbers, in rising order.
template <int Capacity>
struct Roots {
  std::array<double, Capacity> values{};
  std::size_t count = 0;

  const double* begin() const { return values.data(); }
  const double* end() const { return values.data() + count; }
};

/// Where `p` changes sign between `from` and `to`. The sign changes of its derivative bracket them.
template <int Degree>
Roots<Degree> sign_changes(const Polynomial<Degree>& p, double from = 0, double to = 1) {
  Roots<Degree> roots;
  if constexpr (Degree > 0) {
    const auto slope = p.derivative();
    double low = from, at_low = p(from);
    const auto advance = [&](double high) {
      const double at_high = p(high);
      if (at_low != 0 && (at_low < 0) != (at_high < 0) && (at_high != 0 || high < to)) {
        roots.values[roots.count++] =
            bracketed_root(p, slope, low, high, at_low < 0, (low + high) / 2);
      }
      low = high;
      at_low = at_high;
    };
    for (const double turn : sign_changes(slope, from, to)) advance(turn);
    advance(to);
  }
  return roots;
}

}  // namespace hodos
