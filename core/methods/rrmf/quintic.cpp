#include "methods/rrmf/quintic.h"

#include <numbers>

#include "algebra/polynomial.h"
#include "algebra/preimage.h"

namespace hodos::rrmf {
namespace {

using Complex = std::complex<double>;

/// sin(γ/2) for γ = π/2, γ being the angle between the end tangents. Any γ above 2π/5 reaches every
/// chord (Corollary 4.6), but just above it only by a huge loop.
constexpr double wide_turn = std::numbers::sqrt2 / 2;

Complex unit(Complex z) { return std::norm(z) > 0 ? z / std::sqrt(std::norm(z)) : 1; }

/// The square root in the first quadrant, of a number in the upper half-plane.
Complex upper_root(Complex z) {
  const Quaternion root = star_root({z.real(), z.imag(), 0});
  return {root.w, root.z};
}

/// exp(iφ) for t = tan(φ/2 - π/4), which takes φ from 0 to π as it runs from -1 to 1. It keeps full
/// precision near φ = π/2, where a nearly straight quintic is most sensitive.
Complex phase_at(double t) { return Complex(-2 * t, (1 - t) * (1 + t)) / (1 + t * t); }

/// The t of φ = 2π/3. Up to there the displacement turns steadily, whatever γ (Proposition 4.8).
constexpr double steady_limit = 2 - std::numbers::sqrt3;

/// The scaled displacement I of §4.2, for the phase φ of the last coefficient.
///
/// It lies in the plane of the vectors that make equal angles with both end tangents. Taking that
/// as the complex plane, with the tangents' bisector as 1, (4.18) to (4.25) come down to
///
///     I = 2c + q₂ + q₃      q₂ = cos φ + i·s·sin φ      q₃ = √(2q₂) √(c + q₂)
///
/// where c + is = exp(iγ/2). Unlike the bisector in (4.24), this loses no digits as γ vanishes.
struct Displacement {
  Displacement(double c, double s, Complex phase)
      : q2(phase.real(), s * phase.imag()),
        q3(upper_root(2.0 * q2) * upper_root(c + q2)),
        total(2 * c + q2 + q3) {}

  Complex q2, q3, total;
};

/// The phase, least from 0, at which the displacement points along the unit `chord`.
Complex phase_along(double c, double s, Complex chord) {
  if (chord.imag() == 0) return chord;
  double rate = 0;  // of the angle, where it was last evaluated
  const auto angle_from_chord = [&](double t) {
    const Complex phase = phase_at(t);
    const Displacement d(c, s, phase);
    const Complex q2_rate = Complex(-phase.imag(), s * phase.real()) * (2 / (1 + t * t));
    const Complex divisor = d.q3 * d.total;
    rate = (q2_rate * (d.q3 + c + 2.0 * d.q2) * std::conj(divisor)).imag() / std::norm(divisor);
    return std::arg(d.total * std::conj(chord));
  };
  // Exact for γ = π, and to first order in φ as γ vanishes.
  const Complex guess = unit({s * chord.real(), (1 + c) * chord.imag()});
  const double high = s >= wide_turn ? 1 : steady_limit;
  return phase_at(bracketed_root(
      angle_from_chord, [&](double) { return rate; }, -1, high, true,
      std::min(-guess.real() / (1 + guess.imag()), high)));
}

}  // namespace

Cone::Cone(const Departure& from, const Vec3& chord)
    : from_(from), length_(chord.norm()), axis_(chord / length_) {
  const Vec3 tangent = star(from.gauge, from.gauge);
  const Vec3 off_axis = axis_.cross(tangent).cross(axis_);
  across_ = off_axis.normalized();
  cosine_ = tangent.dot(axis_);
  sine_ = off_axis.norm();
}

bool Cone::has_quintics() const { return cosine_ > 0 || sine_ >= wide_turn; }

bool Cone::surrounds(const Vec3& direction) const {
  return 20 * axis_.cross(direction).norm() <= sine_ * direction.norm();
}

bool Cone::shares_plane_with(const Vec3& direction) const {
  return 100 * std::abs(direction.dot(axis_.cross(across_))) < std::abs(direction.dot(across_));
}

bool Cone::inflects_to(const Vec3& direction) const {
  return shares_plane_with(direction) && direction.dot(across_) > 0;
}

bool Cone::overshoots(const Vec3& direction) const {
  if (!shares_plane_with(direction) || direction.dot(across_) > 0) return false;
  return angle() - std::atan2(-direction.dot(across_), direction.dot(axis_)) > std::numbers::pi / 4;
}

Segment Cone::planar() const { return quintic({0, 1}, axis_.cross(across_)); }

Segment Cone::toward(const Vec3& reference) const {
  if (is_collapsed() || surrounds(reference) || inflects_to(reference)) return planar();
  Vec3 side = axis_.cross(across_);
  if (side.dot(reference) < 0) side = -side;
  const Complex wanted = unit(upper_root({reference.dot(across_), std::abs(reference.dot(side))}));
  if (admits(wanted)) return quintic(wanted, side);

  // The admissible swings run from some least one up to half a turn.
  Complex refused = wanted, admitted(0, 1);
  for (int step = 0; step < 20; ++step) {
    const Complex middle = unit(refused + admitted);
    (admits(middle) ? admitted : refused) = middle;
  }
  return quintic(admitted, side);
}

bool Cone::admits(Complex half_swing) const {
  const double s = sine_ * half_swing.imag();
  if (s >= wide_turn) return true;
  const Complex chord(cosine_, sine_ * half_swing.real());
  const Displacement furthest(std::sqrt(std::norm(chord)), s, phase_at(steady_limit));
  return (furthest.total * std::conj(chord)).imag() >= 0;
}

Segment Cone::quintic(Complex half_swing, const Vec3& side) const {
  // The end tangents are c·b ∓ s·apart, and the chord is b·Re(chord) + n·Im(chord).
  const Vec3 midway = half_swing.real() * across_ + half_swing.imag() * side;
  const Vec3 apart = half_swing.real() * side - half_swing.imag() * across_;
  const Complex mean_tangent(cosine_, sine_ * half_swing.real());
  const double c = std::sqrt(std::norm(mean_tangent)), s = sine_ * half_swing.imag();
  const Complex chord = unit(mean_tangent);
  const Vec3 b = chord.real() * axis_ + chord.imag() * midway;
  const Vec3 n = chord.imag() * axis_ - chord.real() * midway;

  const Complex phase = phase_along(c, s, chord);
  const Displacement d(c, s, phase);
  const Vec3 pivot = b.cross(apart);
  const Quaternion turn = Quaternion{c, 0, 0, 0} + Quaternion::pure(s * pivot);
  // The paper's n is -pivot. Where ours is the opposite, so is φ.
  const Quaternion spin{phase.real(), pivot.dot(n) < 0 ? phase.imag() : -phase.imag(), 0, 0};
  const Quaternion first = from_.gauge, last = turn * first * spin, sum = first + last;
  // (4.23), solved for the middle coefficient.
  const Quaternion middle = Quaternion::pure(d.q3.real() * b + d.q3.imag() * n) * sum *
                            Quaternion{0, -1 / sum.squared_norm(), 0, 0};
  const double mu = std::sqrt(5 * length_ / std::sqrt(std::norm(d.total)));
  return {from_.position, mu * first, mu * middle, mu * last};
}

}  // namespace hodos::rrmf
