#pragma once

#include <cmath>
#include <numbers>
#include <utility>

namespace hodos::ui {

inline constexpr double degree = std::numbers::pi / 180;

/// The cosine and sine, exact at right angles.
inline std::pair<double, double> unit_circle(double degrees) {
  const double angle = std::remainder(degrees, 360) * degree;
  const auto exact = [](double x) { return std::abs(x) < 1e-15 ? 0 : x; };
  return {exact(std::cos(angle)), exact(std::sin(angle))};
}

}  // namespace hodos::ui
