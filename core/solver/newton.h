#pragma once

#include "solver/problem.h"

namespace hodos {

struct NewtonOptions {
  /// Gauss-Newton steps allowed for reaching the constraints from the start.
  int max_approach_steps = 60;
  int max_steps = 100;
  /// Done after a step that moves no variable by more. What is left is about its square.
  double step_tolerance = 2e-5;
  /// Done after a step that lowers the objective by no more than this fraction.
  double decrease_tolerance = 1e-13;
  /// Asked before each step; false cancels. May be empty.
  std::function<bool()> proceed{};
};

struct NewtonSummary {
  enum class Outcome {
    converged,
    /// The constraints are met, but the objective was still falling.
    stopped,
    infeasible,
    cancelled
  };

  Outcome outcome = Outcome::infeasible;
  int steps = 0;
  double objective = HUGE_VAL;
  /// If infeasible, those of the nearest miss.
  Vector residuals{};

  bool feasible() const { return outcome == Outcome::converged || outcome == Outcome::stopped; }
};

/// Moves x to a local minimum of the problem, in O(n) a step.
///
/// It first reaches the constraints by least-norm steps. It then takes damped Newton steps with the
/// exact Hessian, returns to the constraints after each, and accepts only a lower objective, so
/// wherever it stops the constraints hold, to 1e-10 at worst. It leaves a saddle along a direction
/// of negative curvature.
NewtonSummary minimize(Problem& problem, Vector& x, const NewtonOptions& options = {});

}  // namespace hodos
