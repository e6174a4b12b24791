#include <hodos/segment.h>

#include "algebra/bernstein.h"
#include "curve/segment_polynomials.h"

namespace hodos {
namespace {

/// ∫ times(A, A) du over [0, 1], for a symmetric bilinear product.
template <class Times, class T = std::invoke_result_t<Times, Quaternion, Quaternion>>
T integral_of_square(std::span<const Quaternion> a, const Times& times) {
  if (a.size() == 2) return (times(a[0], a[0] + a[1]) + times(a[1], a[1])) / 3;
  return (times(a[0], 3 * (a[0] + a[1]) + a[2]) + times(a[1], 2 * a[1] + 3 * a[2]) +
          3 * times(a[2], a[2])) /
         15;
}

}  // namespace

Segment::Segment(Vec3 start, const Quaternion& a0, const Quaternion& a1)
    : start_(std::move(start)), preimage_{a0, a1, {}}, cubic_(true) {}

Segment::Segment(Vec3 start, const Quaternion& a0, const Quaternion& a1, const Quaternion& a2)
    : start_(std::move(start)), preimage_{a0, a1, a2}, cubic_(false) {}

Segment Segment::line(const Vec3& from, const Vec3& to) {
  const Quaternion root = star_root(to - from);
  return {from, root, root, root};
}

Quaternion Segment::preimage_at(double u) const {
  if (cubic_) return (1 - u) * preimage_[0] + u * preimage_[1];
  return bernstein_value(preimage_, u);
}

std::vector<Vec3> Segment::control_points() const {
  std::vector<Vec3> points{start_};
  Vec3 travel = Vec3::Zero();
  for (const Vec3& velocity : bernstein_product<Vec3>(preimage(), preimage(), star)) {
    travel += velocity / degree();
    points.emplace_back(start_ + travel);
  }
  return points;
}

Vec3 Segment::displacement() const {
  return integral_of_square(preimage(),
                            [](const Quaternion& a, const Quaternion& b) { return star(a, b); });
}

Vec3 Segment::point(double u) const {
  if (u == 0) return start_;
  const auto [x, y, z] = SegmentPolynomials(*this).travel();
  return start_ + Vec3(x(u), y(u), z(u));
}

Vec3 Segment::derivative(double u, int order) const {
  const Quaternion a = preimage_at(u);
  if (order == 1) return star(a, a);
  const SegmentPolynomials polynomials(*this);
  const Quaternion a1 = polynomials.preimage_slope(u),
                   a2 = polynomials.preimage_second_derivative();
  switch (order) {
    case 2:
      return 2 * star(a, a1);
    case 3:
      return 2 * (star(a1, a1) + star(a, a2));
    case 4:
      return 6 * star(a1, a2);
    case 5:
      return 6 * star(a2, a2);
    default:
      return Vec3::Zero();
  }
}

Vec3 Segment::tangent(double u) const {
  const Quaternion a = preimage_at(u);
  return star(a, a) / a.squared_norm();
}

double Segment::curvature(double u) const {
  const Quaternion rates = SegmentPolynomials(*this).rates(u) / speed(u);
  return 2 * std::sqrt(rates.y * rates.y + rates.z * rates.z) / speed(u);
}

Vec3 Segment::curvature_vector(double u) const {
  const double sigma = speed(u);
  const Quaternion rates = SegmentPolynomials(*this).rates(u) / sigma;
  return 2 * (preimage_at(u).rotate({0, rates.z, -rates.y}) / sigma) / sigma;
}

double Segment::torsion(double u) const {
  // The principal normal turns with the frame A/|A|, and within it as the direction of b does.
  const auto [omega, b1, b2] = SegmentPolynomials(*this).turning();
  const double sigma = speed(u), p = b1(u) / sigma, q = b2(u) / sigma;
  if (p * p + q * q <= 1e-24) return 0;
  const double swing = (p * b2.derivative()(u) - q * b1.derivative()(u)) / (p * p + q * q);
  return (2 * omega(u) + swing) / sigma / sigma;
}

double Segment::length() const {
  return integral_of_square(preimage(),
                            [](const Quaternion& a, const Quaternion& b) { return a.dot(b); });
}

double Segment::length(double u) const {
  return u == 1 ? length() : SegmentPolynomials(*this).speed().integral()(u);
}

double Segment::parameter_at(double arc_length) const {
  const double total = length();
  if (!(arc_length > 0)) return 0;
  if (arc_length >= total) return 1;
  const Polynomial<4> sigma = SegmentPolynomials(*this).speed();
  return invert_length(sigma.integral(), sigma, arc_length, arc_length / total);
}

Segment Segment::part(double from, double to) const {
  // k turns i into -i, which reverses the direction of travel.
  const double root = std::sqrt(std::abs(to - from));
  const Quaternion scale = to < from ? Quaternion{0, 0, 0, root} : Quaternion{root, 0, 0, 0};
  const Quaternion first = preimage_at(from), last = preimage_at(to);
  if (cubic_) return {point(from), first * scale, last * scale};
  const Quaternion middle = 2 * preimage_at((from + to) / 2) - (first + last) / 2;
  return {point(from), first * scale, middle * scale, last * scale};
}

Segment Segment::moved_to(const Vec3& start) const {
  Segment moved = *this;
  moved.start_ = start;
  return moved;
}

Segment Segment::turned(const Quaternion& left, const Quaternion& right) const {
  Segment result = *this;
  for (Quaternion& a : result.preimage_) a = left * a * right;
  return result;
}

}  // namespace hodos
