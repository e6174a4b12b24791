#include "solver/newton.h"

#include <algorithm>
#include <random>

#include "solver/kkt.h"

namespace hodos {
namespace {

using Outcome = NewtonSummary::Outcome;

/// Residuals are driven below the first; the second is accepted where rounding allows no better.
constexpr double wanted_residual = 2e-12, tolerable_residual = 1e-10;
/// No variable moves further in one step.
constexpr double longest_move = 0.6;
/// Keeps a redundant constraint's pivot from vanishing.
constexpr double least_delta = 1e-14;
/// Keeps the pivot of a direction that changes nothing, such as a gauge, from vanishing.
constexpr double least_mu = 1e-9;
/// With less damping than this, a short step means that a minimum is near.
constexpr double slight_mu = 2e-5;

double largest(const Vector& v) { return v.size() == 0 ? 0 : v.cwiseAbs().maxCoeff(); }

class Newton {
 public:
  Newton(Problem& problem, Vector& x, const NewtonOptions& options)
      : problem_(problem), options_(options), kkt_(problem), x_(x) {}

  NewtonSummary run() {
    summary_.outcome = approach();
    if (summary_.outcome == Outcome::stopped) summary_.outcome = descend();
    if (summary_.outcome == Outcome::infeasible) problem_.residuals(x_, summary_.residuals);
    return summary_;
  }

 private:
  bool cancelled() const { return options_.proceed && !options_.proceed(); }

  double violation(const Vector& x, Vector& c) const {
    problem_.residuals(x, c);
    const double sum = (c.array().square() / kkt_.compliance().array()).sum();
    return std::isnan(sum) ? HUGE_VAL : std::sqrt(sum);
  }

  void linearize_constraints(const Vector& x) {
    kkt_.clear();
    problem_.differentiate_constraints(x, kkt_);
  }

  /// The correction that the present factors give for residuals c.
  const Vector& correction(const Vector& c) {
    move_.setZero(x_.size());
    work_ = -c;
    kkt_.solve(move_, work_);
    return move_;
  }

  /// Levenberg-Marquardt steps from the start to the constraints. Returns `stopped` on arrival.
  Outcome approach() {
    double delta = 0, now = violation(x_, c_);
    if (!std::isfinite(now)) return Outcome::infeasible;
    for (int step = 0; step < options_.max_approach_steps && largest(c_) > wanted_residual;
         ++step) {
      if (cancelled()) return Outcome::cancelled;
      linearize_constraints(x_);
      while (delta < 1e4 && !step_toward_constraints(delta, now)) delta = std::max(8 * delta, 1e-9);
      if (delta >= 1e4) break;
      delta = delta < 1e-12 ? 0 : delta / 30;
      now = reuse_factors(x_, now);
    }
    return largest(c_) <= tolerable_residual ? Outcome::stopped : Outcome::infeasible;
  }

  /// Takes a step with damping `delta`, if that brings the violation below `now`.
  bool step_toward_constraints(double delta, double& now) {
    if (!kkt_.factor(1, delta + least_delta)) return false;
    const double move = largest(correction(c_));
    if (move > 4 * longest_move) return false;
    const double share = std::min(1.0, longest_move / move);
    for (const auto& [part, wanted] : {std::pair(1.0, 1.0), std::pair(0.3, 0.9)}) {
      next_ = x_ + part * share * move_;
      if (const double next = violation(next_, next_c_); next < wanted * now) {
        x_.swap(next_);
        c_.swap(next_c_);
        now = next;
        return true;
      }
    }
    return false;
  }

  /// Corrects x, whose residuals are in c_, with the present factors for as long as that works
  /// quickly. Takes and returns the violation.
  double reuse_factors(Vector& x, double now) {
    while (largest(c_) > wanted_residual) {
      next_ = x + correction(c_);
      const double next = violation(next_, next_c_);
      if (!(next < now) || largest(move_) > longest_move) break;
      x.swap(next_);
      c_.swap(next_c_);
      if (std::exchange(now, next) * 0.3 < next) break;
    }
    return now;
  }

  /// Brings a point near the constraints back onto them, if that is easy.
  bool restore(Vector& x) {
    double now = violation(x, c_);
    if (!std::isfinite(now)) return false;
    now = reuse_factors(x, now);
    for (int round = 0; round < 6 && largest(c_) > wanted_residual; ++round) {
      linearize_constraints(x);
      if (!kkt_.factor(1, least_delta)) return false;
      const double before = std::exchange(now, reuse_factors(x, now));
      if (!(now < 0.8 * before)) break;
    }
    return largest(c_) <= tolerable_residual;
  }

  /// Moves to the constraints near x + step, if the objective there is below `ceiling`.
  bool try_step(const Vector& step, double ceiling) {
    trial_ = x_ + step;
    if (!restore(trial_)) return false;
    const double objective = problem_.objective(trial_);
    if (!(objective < ceiling)) return false;
    x_.swap(trial_);
    summary_.objective = objective;
    return true;
  }

  /// The multipliers that balance the gradient best.
  void estimate_multipliers() {
    multipliers_.setZero(problem_.constraint_count());
    problem_.gradient(x_, gradient_);
    linearize_constraints(x_);
    if (!kkt_.factor(1, least_delta)) return;
    move_ = -gradient_;
    kkt_.solve(move_, multipliers_);
  }

  /// Factors the Newton system with as little damping as makes it convex. False if none does.
  bool factor_convex() {
    kkt_.clear();
    problem_.differentiate(x_, multipliers_, gradient_, kkt_);
    concave_ = false;
    while (!kkt_.factor(mu_, least_delta)) {
      concave_ = true;
      mu_ = std::max(5 * mu_, 1e-6);
      if (mu_ > 1e14) return false;
    }
    return true;
  }

  /// Finds the direction of most negative curvature by inverse iteration, and follows it.
  bool leave_saddle() {
    if (!factor_convex()) return false;
    for (int k = 0; k < 40 && kkt_.factor(0.8 * mu_, least_delta); ++k) mu_ *= 0.8;
    kkt_.factor(mu_, least_delta);
    std::minstd_rand engine;
    Vector direction(x_.size());
    for (double& value : direction) value = static_cast<double>(engine() % 2001) - 1000;
    for (int k = 0; k < 12; ++k) {
      direction = direction.cwiseProduct(problem_.stiffness());
      work_.setZero(problem_.constraint_count());
      kkt_.solve(direction, work_);
      direction /= largest(direction);
    }
    const double ceiling = summary_.objective * (1 - 1e-9);
    for (const double length : {0.2, -0.2, 0.05, -0.05, 0.01, -0.01}) {
      if (try_step(length * direction, ceiling)) return true;
    }
    return false;
  }

  Outcome descend() {
    problem_.renew_objective(x_);
    summary_.objective = problem_.objective(x_);
    if (!std::isfinite(summary_.objective)) return Outcome::stopped;
    estimate_multipliers();
    Vector step, multipliers;
    while (summary_.steps < options_.max_steps) {
      if (cancelled()) return Outcome::cancelled;
      ++summary_.steps;
      if (!factor_convex()) return Outcome::stopped;
      step = -gradient_;
      multipliers.setZero(multipliers_.size());
      kkt_.solve(step, multipliers);

      const double before = summary_.objective, length = largest(step);
      const double promised = -gradient_.dot(step) / 2;
      // So near a minimum, the objective's own error would hide the decrease.
      const double noise = length < 1e-3 && promised < 1e-8 * before ? 1e-8 * before : 0;
      double share = std::min(1.0, longest_move / length);
      int tries = 3;
      for (; tries > 0 && !try_step(share * step, before + noise); --tries) share *= 0.3;

      const bool settled =
          length <= options_.step_tolerance || promised <= options_.decrease_tolerance * before;
      if (settled && (mu_ <= slight_mu || tries == 0 || concave_)) {
        if (mu_ <= slight_mu || !concave_ || !leave_saddle()) return Outcome::converged;
      } else if (tries == 0) {
        mu_ = std::max(30 * mu_, 1e-2);
        estimate_multipliers();
      } else {
        multipliers_ += share * (multipliers - multipliers_);
        adapt_damping(share, noise > 0 ? 1 : (before - summary_.objective) / promised, promised);
      }
      if (problem_.renew_objective(x_)) summary_.objective = problem_.objective(x_);
    }
    return Outcome::stopped;
  }

  /// `share` of the last step was taken, and brought `gain` times the decrease promised.
  void adapt_damping(double share, double gain, double promised) {
    if (share < 1 || gain < 0.25) {
      mu_ = std::max(mu_, 1e-4) * (share < 0.3 ? 5 : 2);
    } else if (gain > 0.6) {
      mu_ *= concave_ ? 0.4 : std::abs(gain - 1) < 0.15 ? 0.02 : 0.2;
    }
    // Away from a minimum, a gauge direction has about this much negative curvature.
    mu_ = std::max({mu_, least_mu, 0.1 * promised / problem_.stiffness().sum()});
  }

  Problem& problem_;
  const NewtonOptions& options_;
  Kkt kkt_;
  Vector& x_;
  NewtonSummary summary_;

  Vector multipliers_, gradient_;
  double mu_ = 1e-3;
  /// The last factoring needed more damping than it was offered.
  bool concave_ = false;
  Vector trial_, next_, move_, c_, next_c_, work_;
};

}  // namespace

NewtonSummary minimize(Problem& problem, Vector& x, const NewtonOptions& options) {
  return Newton(problem, x, options).run();
}

}  // namespace hodos
