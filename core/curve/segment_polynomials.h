#pragma once

#include <hodos/segment.h>

#include "algebra/polynomial.h"
#include "algebra/preimage.h"

namespace hodos {

/// A segment in powers of u, for evaluating it many times and for finding roots.
///
/// With A*A' = (σ'/2, ω, b₁, b₂), the curvature is 2|b|/σ², and the frame A/|A| twists about the
/// tangent at the rate 2ω/σ.
class SegmentPolynomials {
 public:
  explicit SegmentPolynomials(const Segment& segment) {
    const auto a = segment.preimage();
    if (a.size() == 2) {
      a_ = {a[0], a[1] - a[0], Quaternion{}};
    } else {
      a_ = {a[0], 2 * (a[1] - a[0]), (a[2] - a[1]) - (a[1] - a[0])};
    }
  }

  Quaternion preimage(double u) const { return a_[0] + u * (a_[1] + u * a_[2]); }
  Quaternion preimage_slope(double u) const { return a_[1] + 2 * u * a_[2]; }
  Quaternion preimage_second_derivative() const { return 2 * a_[2]; }

  /// A*A' at u.
  Quaternion rates(double u) const { return preimage(u).conjugate() * preimage_slope(u); }

  Polynomial<4> speed() const {
    return {square([](const Quaternion& p, const Quaternion& q) { return p.dot(q); })};
  }

  /// The coordinates of r(u) - r(0).
  std::array<Polynomial<5>, 3> travel() const {
    const auto velocity = square(star);
    std::array<Polynomial<5>, 3> coordinates;
    for (int axis = 0; axis < 3; ++axis) {
      for (int k = 0; k <= 4; ++k) coordinates[axis].c[k + 1] = velocity[k][axis] / (k + 1);
    }
    return coordinates;
  }

  /// ω, b₁ and b₂. Their cubic terms cancel.
  std::array<Polynomial<2>, 3> turning() const {
    const Quaternion p = a_[0].conjugate() * a_[1], q = 2 * (a_[0].conjugate() * a_[2]),
                     r = a_[1].conjugate() * a_[2];
    return {{{{p.x, q.x, r.x}}, {{p.y, q.y, r.y}}, {{p.z, q.z, r.z}}}};
  }

 private:
  /// The coefficients of times(A, A), for a symmetric bilinear product.
  template <class Times, class T = std::invoke_result_t<Times, Quaternion, Quaternion>>
  std::array<T, 5> square(const Times& times) const {
    return {times(a_[0], a_[0]), 2 * times(a_[0], a_[1]),
            times(a_[1], a_[1]) + 2 * times(a_[0], a_[2]), 2 * times(a_[1], a_[2]),
            times(a_[2], a_[2])};
  }

  std::array<Quaternion, 3> a_;
};

/// The u in [0, 1] at which the integral of `speed`, given as `length`, reaches `arc_length`.
inline double invert_length(const Polynomial<5>& length, const Polynomial<4>& speed,
                            double arc_length, double guess) {
  return bracketed_root([&](double u) { return length(u) - arc_length; }, speed, 0, 1, true,
                        std::clamp(guess, 0.0, 1.0));
}

}  // namespace hodos
