#include "solver/dense_search.h"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace hodos {
namespace {

nlopt_algorithm nlopt_name(DenseAlgorithm algorithm) {
  switch (algorithm) {
    case DenseAlgorithm::slsqp:
      return NLOPT_LD_SLSQP;
    case DenseAlgorithm::lbfgs:
      return NLOPT_LD_LBFGS;
    case DenseAlgorithm::cobyla:
      return NLOPT_LN_COBYLA;
    case DenseAlgorithm::bobyqa:
      return NLOPT_LN_BOBYQA;
    case DenseAlgorithm::subplex:
      return NLOPT_LN_SBPLX;
    default:
      return NLOPT_LN_NELDERMEAD;
  }
}

/// One run of NLopt, and the bridge from its C callbacks, which no exception may cross.
class NloptRun {
 public:
  using Stop = DenseSummary::Stop;

  NloptRun(const DenseProblem& problem, const DenseOptions& options, std::size_t size)
      : problem_(problem),
        options_(options),
        size_(size),
        handle_(nlopt_create(nlopt_name(options.algorithm), static_cast<unsigned>(size)),
                nlopt_destroy) {}

  DenseSummary from(std::vector<double> x) {
    double value = HUGE_VAL;
    if (!configure()) return {Stop::failed, std::move(x), value, 0};
    for (std::size_t k = 0; k < size_; ++k) {
      if (!problem_.lower.empty()) x[k] = std::max(x[k], problem_.lower[k]);
      if (!problem_.upper.empty()) x[k] = std::min(x[k], problem_.upper[k]);
    }
    const Stop stop = reason(nlopt_optimize(handle_.get(), x.data(), &value));
    return {stop, std::move(x), value, evaluations_};
  }

 private:
  bool configure() {
    nlopt_opt handle = handle_.get();
    const auto set_each = [&](auto set, const std::vector<double>& values) {
      return values.empty() || (values.size() == size_ && set(handle, values.data()) > 0);
    };
    const std::vector<double> tolerances(problem_.equality_count, options_.equality_tolerance);
    return handle && nlopt_set_min_objective(handle, objective, this) > 0 &&
           set_each(nlopt_set_lower_bounds, problem_.lower) &&
           set_each(nlopt_set_upper_bounds, problem_.upper) &&
           set_each(nlopt_set_initial_step, options_.first_steps) &&
           nlopt_set_xtol_abs1(handle, options_.step_tolerance) > 0 &&
           nlopt_set_ftol_rel(handle, options_.value_tolerance) > 0 &&
           nlopt_set_maxeval(handle, options_.max_evaluations) > 0 &&
           (tolerances.empty() ||
            nlopt_add_equality_mconstraint(handle, static_cast<unsigned>(tolerances.size()),
                                           equalities, this, tolerances.data()) > 0);
  }

  Stop reason(nlopt_result result) const {
    if (forced_ != Stop::converged) return forced_;
    if (result == NLOPT_MAXEVAL_REACHED) return Stop::out_of_evaluations;
    if (result == NLOPT_ROUNDOFF_LIMITED || result == NLOPT_FAILURE) return Stop::stalled;
    return result > 0 ? Stop::converged : Stop::failed;
  }

  void force(Stop stop) {
    forced_ = stop;
    nlopt_force_stop(handle_.get());
  }

  static double objective(unsigned size, const double* x, double* gradient, void* self) {
    NloptRun& run = *static_cast<NloptRun*>(self);
    try {
      const double value = run.problem_.objective({x, size}, {gradient, gradient ? size : 0});
      ++run.evaluations_;
      if (run.options_.proceed && !run.options_.proceed(run.evaluations_)) {
        run.force(Stop::cancelled);
      }
      return std::isnan(value) ? HUGE_VAL : value;
    } catch (...) {
      run.force(Stop::failed);
      return HUGE_VAL;
    }
  }

  static void equalities(unsigned count, double* values, unsigned size, const double* x,
                         double* jacobian, void* self) {
    NloptRun& run = *static_cast<NloptRun*>(self);
    try {
      run.problem_.equalities({x, size}, {values, count}, {jacobian, jacobian ? count * size : 0});
    } catch (...) {
      run.force(Stop::failed);
    }
  }

  const DenseProblem& problem_;
  const DenseOptions& options_;
  std::size_t size_;
  std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> handle_;
  int evaluations_ = 0;
  Stop forced_ = Stop::converged;
};

}  // namespace

DenseSummary dense_search(const DenseProblem& problem, std::vector<double> start,
                          const DenseOptions& options) {
  NloptRun run(problem, options, start.size());
  return run.from(std::move(start));
}

}  // namespace hodos
