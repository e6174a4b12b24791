#include "shapes/nurbs.h"

#include <algorithm>

#include "algebra/bernstein.h"

namespace hodos {
namespace {

/// The spline's own B-spline form, which has the least multiplicities.
Nurbs polynomial_nurbs(std::span<const Stroke> strokes) {
  std::vector<Piece> pieces;
  for (const Stroke& stroke : strokes) {
    pieces.push_back(stroke.parallel()->piece);
    pieces.back().span = 0;
  }
  Nurbs nurbs{to_bspline(Spline(pieces, false))};
  const double range = nurbs.knots.back();
  for (double& knot : nurbs.knots) knot = knot / range * static_cast<double>(pieces.size());
  return nurbs;
}

}  // namespace

void Nurbs::append(WeightedPoints piece) {
  const auto unweighted = [](const Eigen::Vector4d& point) { return point.w() == 1; };
  const bool rational = !weights.empty() || !std::ranges::all_of(piece, unweighted);
  while (std::ssize(piece) <= degree) piece = bernstein_elevated(piece);
  if (knots.empty()) {
    control_points.emplace_back(piece.front().hnormalized());
    knots.push_back(0);
    multiplicities.push_back(degree + 1);
  } else {
    multiplicities.back() = degree;
  }
  if (rational) weights.resize(control_points.size(), 1);
  for (const Eigen::Vector4d& point : std::span(piece).subspan(1)) {
    control_points.emplace_back(point.hnormalized());
    if (rational) weights.push_back(point.w());
  }
  knots.push_back(knots.back() + 1);
  multiplicities.push_back(degree + 1);
}

Nurbs nurbs_of(std::span<const Stroke> strokes) {
  const auto plain = [](const Stroke& s) { return s.parallel() && s.parallel()->side.isZero(0); };
  if (strokes.size() > 1 && std::ranges::all_of(strokes, plain)) return polynomial_nurbs(strokes);
  Nurbs nurbs;
  std::vector<WeightedPoints> forms;
  for (const Stroke& stroke : strokes) {
    forms.push_back(stroke.rational_form());
    nurbs.degree = std::max(nurbs.degree, static_cast<int>(forms.back().size()) - 1);
  }
  for (WeightedPoints& form : forms) nurbs.append(std::move(form));
  return nurbs;
}

}  // namespace hodos
