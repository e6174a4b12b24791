#include <hodos/spline.h>

#include <algorithm>

#include "algebra/bernstein.h"
#include "curve/joint.h"

namespace hodos {
namespace {

/// The order of continuity at a joint, up to 2. If respacing makes it C1, `right` is respaced.
int join_order(const Piece& left, Piece& right, double nominal_interval) {
  constexpr double smooth = 1e-10, most_stretch = 100;
  const Jumps jumps(left, right);
  if (jumps.tangent() <= smooth && jumps.velocity() > smooth) {
    const double even = left.interval * right.segment.speed(0) / left.segment.speed(1);
    const bool moderate = std::abs(std::log(even / nominal_interval)) <= std::log(most_stretch);
    right.interval = moderate ? even : nominal_interval;
  }
  if (jumps.velocity() > smooth) return 0;
  return jumps.acceleration() <= smooth ? 2 : 1;
}

/// Appends a Bezier piece that meets the B-spline with continuity of `order`, at most 2. `ratio` is
/// its interval over the one before. The control points either side of the joint are dropped in
/// favour of their blossoms, which are the same from both sides.
void append_bezier(std::vector<Vec3>& points, const std::vector<Vec3>& bezier, int order,
                   double ratio) {
  if (order >= 1) points.pop_back();
  if (order == 2) {
    // Extrapolate from the longer side, which does not magnify rounding.
    const Vec3 before = points[points.size() - 2];
    points.back() = ratio <= 1 ? Vec3(points.back() + ratio * (points.back() - before))
                               : Vec3(bezier[1] + (bezier[1] - bezier[2]) / ratio);
  }
  points.insert(points.end(), bezier.begin() + std::max(order, 1), bezier.end());
}

}  // namespace

BSpline to_bspline(const Spline& spline) {
  BSpline form;
  if (spline.empty()) return form;
  for (std::size_t k = 0; k < spline.size(); ++k) {
    form.degree = std::max(form.degree, spline.segment(k).degree());
  }
  const auto bezier_of = [&](const Piece& piece) {
    std::vector<Vec3> points = piece.segment.control_points();
    while (std::ssize(points) <= form.degree) points = bernstein_elevated(points);
    return points;
  };

  Piece left = spline.piece(0);
  form.control_points = bezier_of(left);
  form.knots = {0, left.interval};
  form.multiplicities = {form.degree + 1};
  for (std::size_t k = 1; k < spline.size(); ++k) {
    Piece right = spline.piece(k);
    right.interval *= left.interval / spline.piece(k - 1).interval;
    // A PH cubic spline that is C2 is a single cubic, and keeps its double knots.
    const int order = std::min(join_order(left, right, spline.piece(k).interval), form.degree / 2);
    append_bezier(form.control_points, bezier_of(right), order, right.interval / left.interval);
    form.multiplicities.push_back(form.degree - order);
    form.knots.push_back(form.knots.back() + right.interval);
    left = right;
  }
  form.multiplicities.push_back(form.degree + 1);
  return form;
}

}  // namespace hodos
