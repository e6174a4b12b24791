#include "solver/skyline.h"

#include <algorithm>
#include <cmath>

namespace hodos {
namespace {

/// Σ a[k]·b[k] for k from `from` up to `to`, in four running sums so that it vectorises.
inline double partial_dot(const double* a, const double* b, int from, int to) {
  double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
  int k = from;
  for (; k + 4 <= to; k += 4) {
    s0 += a[k] * b[k];
    s1 += a[k + 1] * b[k + 1];
    s2 += a[k + 2] * b[k + 2];
    s3 += a[k + 3] * b[k + 3];
  }
  for (; k < to; ++k) s0 += a[k] * b[k];
  return (s0 + s2) + (s1 + s3);
}

/// Fill decays along a full row, and would end in subnormal numbers, which are very slow.
inline double flushed(double value) { return std::abs(value) < 1e-100 ? 0 : value; }

}  // namespace

Skyline::Skyline(std::vector<int> first) : first_(std::move(first)), origin_(first_.size()) {
  std::ptrdiff_t count = 0;
  for (int i = 0; i < size(); ++i) {
    origin_[i] = count - first_[i];
    count += i - first_[i] + 1;
  }
  values_.assign(static_cast<std::size_t>(count), 0);
}

void Skyline::clear() { std::fill(values_.begin(), values_.end(), 0); }

// The diagonal of the factors holds 1/D.
int Skyline::factor(const Skyline& matrix, std::span<const double> shift) {
  int negative = 0;
  for (int i = 0; i < size(); ++i) {
    const double* given = matrix.row(i);
    double* lower = row(i);
    const int first = first_[i];
    for (int j = first; j < i; ++j) {
      lower[j] = flushed(given[j] - partial_dot(lower, row(j), std::max(first, first_[j]), j));
    }
    double pivot = given[i] + shift[i];
    for (int j = first; j < i; ++j) {
      const double scaled = lower[j] * row(j)[j];
      pivot -= scaled * lower[j];
      lower[j] = scaled;
    }
    lower[i] = 1 / pivot;
    if (!std::isfinite(lower[i])) return -1;
    negative += pivot < 0 ? 1 : 0;
  }
  return negative;
}

void Skyline::solve(std::span<double> x) const {
  for (int i = 0; i < size(); ++i) x[i] -= partial_dot(row(i), x.data(), first_[i], i);
  for (int i = 0; i < size(); ++i) x[i] *= row(i)[i];
  for (int i = size() - 1; i > 0; --i) {
    const double* lower = row(i);
    const double value = x[i];
    for (int j = first_[i]; j < i; ++j) x[j] -= lower[j] * value;
  }
}

}  // namespace hodos
