#pragma once

#include "solver/problem.h"
#include "solver/skyline.h"

namespace hodos {

/// The linear system of a constrained Newton step,
///
///     [ H + μS   Jᵀ ] [ dx ]   [ a ]
///     [   J     -δC ] [ λ  ] = [ b ]
///
/// where S is the problem's stiffness and C each constraint's compliance. Every constraint is
/// eliminated right after the last of its variables, which keeps the band narrow and makes pivoting
/// unnecessary.
class Kkt final : public Assembler {
 public:
  explicit Kkt(const Problem& problem);

  void clear() { matrix_.clear(); }
  void add_hessian(std::span<const int> variables, const double* values) override;
  void add_jacobian(int constraint, std::span<const int> variables, const double* values) override;

  /// False unless H + μS is positive definite along the constraints.
  bool factor(double mu, double delta);
  /// Overwrites a with dx, and b with λ.
  void solve(Vector& a, Vector& b);

  /// One over the stiffness of the variables that each constraint touches.
  const Vector& compliance() const { return compliance_; }

 private:
  const Vector& stiffness_;
  Vector compliance_;
  std::vector<int> variable_row_, constraint_row_;
  Skyline matrix_;
  std::vector<double> work_;
};

}  // namespace hodos
