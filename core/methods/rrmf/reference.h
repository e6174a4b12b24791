#pragma once

#include "methods/rrmf/quintic.h"

// The MinAJ2 estimates of a stream's derivatives with respect to chord length (Dębski 2020), as
// Giannelli, Sacco, Sestini and Šír give them in §5.2. They are written here in unit chords and
// shares of length, so that no size or position of the data costs digits.

namespace hodos::rrmf {

/// At the first point, from the first two chords.
inline Vec3 first_derivative(const Vec3& chord, const Vec3& next) {
  const double total = chord.norm() + next.norm();
  const double h = chord.norm() / total, g = next.norm() / total;
  return chord.normalized() / g - h * next.normalized();
}

/// Between two chords, given the derivative at the start of the first. Where they are in line it is
/// their direction; MinAJ2 would go on ringing there from an earlier turn.
inline Vec3 inner_derivative(const Vec3& before, const Vec3& chord, const Vec3& next) {
  const Vec3 in = chord.normalized(), out = next.normalized();
  if ((out - in).norm() <= collinear_sine) return chord.normalized();
  const double total = chord.norm() + next.norm();
  const double h = chord.norm() / total, g = next.norm() / total;
  return (g * (2 * g * g + 6 * g * h + 3 * h * h) * in + h * h * (2 * g + h) * out - g * before) /
         (1 + g * h);
}

/// At the end of the last chord, given the derivative at its start.
inline Vec3 last_derivative(const Vec3& before, const Vec3& chord) {
  return 2 * chord.normalized() - before;
}

}  // namespace hodos::rrmf
