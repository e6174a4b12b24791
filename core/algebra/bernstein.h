#pragma once

#include <cstddef>
#include <utility>
#include <vector>

// Polynomials on [0, 1] in Bernstein form. Coefficients are numbers, vectors or quaternions.

namespace hodos {

/// The value at u, by de Casteljau's algorithm. `c` is any array of coefficients.
template <class Coefficients>
typename Coefficients::value_type bernstein_value(Coefficients c, double u) {
  for (std::size_t n = c.size() - 1; n > 0; --n) {
    for (std::size_t k = 0; k < n; ++k) c[k] = (1 - u) * c[k] + u * c[k + 1];
  }
  return c[0];
}

/// The coefficients of the stretches before and after u.
template <class Coefficients>
std::pair<Coefficients, Coefficients> bernstein_split(Coefficients c, double u) {
  Coefficients before = c;
  for (std::size_t n = c.size() - 1; n > 0; --n) {
    for (std::size_t k = 0; k < n; ++k) c[k] = (1 - u) * c[k] + u * c[k + 1];
    before[c.size() - n] = c[0];
  }
  return {before, c};
}

/// The same polynomial with one coefficient more.
template <class T>
std::vector<T> bernstein_elevated(const std::vector<T>& c) {
  std::vector<T> raised{c.front()};
  for (std::size_t k = 1; k < c.size(); ++k) {
    const double share = static_cast<double>(k) / static_cast<double>(c.size());
    raised.push_back(share * c[k - 1] + (1 - share) * c[k]);
  }
  raised.push_back(c.back());
  return raised;
}

constexpr double binomial(std::size_t n, std::size_t k) {
  double value = 1;
  for (std::size_t i = 1; i <= k; ++i) {
    value = value * static_cast<double>(n - k + i) / static_cast<double>(i);
  }
  return value;
}

/// The coefficients, of type T, of `times`(a(u), b(u)), for any bilinear `times`.
template <class T, class A, class B, class Times>
std::vector<T> bernstein_product(const A& a, const B& b, const Times& times) {
  const std::size_t m = a.size() - 1, n = b.size() - 1;
  std::vector<T> product(m + n + 1, T(0.0 * times(a[0], b[0])));
  for (std::size_t i = 0; i <= m; ++i) {
    for (std::size_t j = 0; j <= n; ++j) {
      const double weight = binomial(m, i) * binomial(n, j) / binomial(m + n, i + j);
      product[i + j] = product[i + j] + weight * times(a[i], b[j]);
    }
  }
  return product;
}

}  // namespace hodos
