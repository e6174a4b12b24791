#pragma once

#include <hodos/measures.h>
#include <hodos/solve.h>

#include "support/designs.h"
#include "support/invariants.h"
#include "support/random.h"
#include "support/suite.h"

namespace hodos::test {

/// Length times bending energy, which does not depend on the scale.
inline double fairness(const Spline& spline) { return spline.length() * bending_energy(spline); }

/// `count` points of a parametric curve, evenly spaced in its parameter with both ends.
template <class Function>
std::vector<Vec3> sampled(const Function& point, double from, double to, int count) {
  std::vector<Vec3> points;
  points.reserve(count);
  for (int k = 0; k < count; ++k) points.push_back(point(std::lerp(from, to, k / (count - 1.0))));
  return points;
}

/// The same round a closed curve of period 2π, without the repeated end.
template <class Function>
std::vector<Vec3> sampled_round(const Function& point, int count) {
  return sampled(point, 0, 2 * std::numbers::pi * (count - 1) / count, count);
}

inline Curve with_lengths(Curve curve, const std::vector<double>& lengths) {
  for (std::size_t i = 0; i < lengths.size(); ++i) curve.points.edit(i).length = lengths[i];
  return curve;
}

/// The message of a design without a solution, or else what happened instead.
inline std::string why_unsolved(const Curve& curve) {
  const Result<Solution> result = solve(curve);
  if (result) return "it was solved";
  return result.failure().kind == Failure::Kind::no_solution ? result.failure().message()
                                                             : "it was bad input";
}

}  // namespace hodos::test
