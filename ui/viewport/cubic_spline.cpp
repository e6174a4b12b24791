#include "viewport/cubic_spline.h"

#include "algebra/quadrature.h"

namespace hodos::ui {

CubicSpline::CubicSpline(std::vector<Vec3> points, bool closed)
    : points_(std::move(points)), second_derivatives_(points_.size(), Vec3::Zero()) {
  const std::size_t count = points_.size();
  for (std::size_t i = 0; i + (closed ? 0 : 1) < count; ++i) {
    chords_.push_back(std::max((points_[next(i)] - points_[i]).norm(), 1e-100));
  }
  // The diagonal is twice the rest of its row, so each Gauss-Seidel sweep at least halves the
  // error, whether or not the system is cyclic.
  std::vector<Vec3>& m = second_derivatives_;
  for (int sweep = 0; sweep < 40; ++sweep) {
    for (std::size_t i = closed ? 0 : 1; i < span_count(); ++i) {
      const std::size_t before = (i + count - 1) % count;
      const double g = chords_[before], h = chords_[i];
      const Vec3 kink = (points_[next(i)] - points_[i]) / h - (points_[i] - points_[before]) / g;
      m[i] = (6 * kink - g * m[before] - h * m[next(i)]) / (2 * (g + h));
    }
  }
}

Vec3 CubicSpline::point(std::size_t span, double u) const {
  const double v = 1 - u, h = chords_[span];
  const Vec3 &a = second_derivatives_[span], &b = second_derivatives_[next(span)];
  return points_[span] + u * (points_[next(span)] - points_[span]) -
         h * h / 6 * u * v * ((1 + v) * a + (1 + u) * b);
}

double CubicSpline::bending_energy() const {
  double energy = 0;
  for (std::size_t span = 0; span < span_count(); ++span) {
    const double h = chords_[span];
    const Vec3 chord = (points_[next(span)] - points_[span]) / h;
    const Vec3 a = h * second_derivatives_[span], b = h * second_derivatives_[next(span)];
    const auto density = [&](double u) {
      const double v = 1 - u;
      const Vec3 first = chord + ((3 * u * u - 1) * b - (3 * v * v - 1) * a) / 6;
      const double squared_speed = first.squaredNorm();
      if (squared_speed == 0) return 0.0;
      return first.cross(v * a + u * b).squaredNorm() /
             (squared_speed * squared_speed * std::sqrt(squared_speed));
    };
    energy += integrate(density, 0, 1, {.relative = 1e-7, .absolute = 1e-20}) / h;
  }
  return energy;
}

}  // namespace hodos::ui
