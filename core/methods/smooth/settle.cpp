#include "methods/smooth/settle.h"

#include <random>

#include "curve/curvature.h"
#include "methods/smooth/route_chain.h"
#include "solver/newton.h"

namespace hodos {
namespace {

/// Beyond these a piece is halved. A span of one piece gets more leeway, so that most stay whole.
constexpr double most_strain = 0.53, most_lone_strain = 1.6;

constexpr auto every_piece = [](std::size_t) { return true; };

class Settler {
 public:
  Settler(const Route& route, Strands start, const std::function<bool()>& proceed)
      : route_(route), strands_(std::move(start)) {
    options_.proceed = proceed;
    options_.max_steps = 30;
    options_.step_tolerance = 1e-4;
  }

  Result<Strands> run() {
    if (std::all_of(route_.spans.begin(), route_.spans.end(),
                    [](const auto& span) { return span.straight; })) {
      return std::move(strands_);
    }
    // A start that keeps to the limit, as the last step of a drag does, must not sag through it.
    const bool at_limit = route_.min_radius && least_radius() >= 0.8 * *route_.min_radius &&
                          least_radius() < limit_radius();
    if (auto failure = relax(at_limit ? 1e2 : 0)) return *failure;
    if (route_.min_radius && least_radius() < limit_radius()) {
      if (auto failure = keep_radius(at_limit)) return *failure;
    }
    return std::move(strands_);
  }

 private:
  /// The penalty gives a little, so it aims above min_radius.
  double limit_radius() const { return 1.02 * route_.min_radius.value_or(0); }

  static double radius_of(const Strand& strand, std::size_t piece) {
    const Triple a = strand.bezier(piece);
    return strand.shares[piece] * tightest_bend(Segment(Vec3::Zero(), a[0], a[1], a[2])).radius;
  }

  double least_radius() const {
    double least = HUGE_VAL;
    for (const Strand& strand : strands_) {
      for (std::size_t k = 0; k < strand.size(); ++k) least = std::min(least, radius_of(strand, k));
    }
    return least;
  }

  /// Minimises, and again for as long as that calls for more pieces.
  std::optional<Failure> relax(double limit_weight) {
    for (int round = 0, misses = 0; round < 10 + misses; ++round) {
      RouteChain problem(route_, strands_, {limit_radius(), limit_weight});
      Vector x = problem.chain().start();
      const NewtonSummary summary = minimize(problem.chain(), x, options_);
      if (summary.outcome == NewtonSummary::Outcome::cancelled) return Failure::cancelled();
      if (!summary.feasible()) {
        if (++misses > 5) {
          return Failure::no_solution(
              "no curve without a hook was found that meets the pins here; give it more length, or "
              "release a pin nearby",
              Place::at_span(route_.spans[problem.chain().worst_span(summary.residuals)].index));
        }
        loosen(problem.chain(), summary.residuals, misses);
        continue;
      }
      strands_ = problem.strands(x);
      bool halved = false;
      for (Strand& strand : strands_) {
        const double most = strand.size() == 1 ? most_lone_strain : most_strain;
        halved =
            strand.halve([&](std::size_t piece) { return strand.strain(piece) > most; }) || halved;
      }
      // A chain is set up around its start, so after a long way it is set up anew.
      if (!halved && summary.outcome == NewtonSummary::Outcome::converged) break;
    }
    return std::nullopt;
  }

  /// Gives more pieces to the legs that are far from their pins, and to the spans beside them. If
  /// that has not helped before, it also bends them, in case a symmetry is in the way.
  void loosen(const Chain& chain, const Vector& residuals, int misses) {
    std::vector<bool> blamed(strands_.size());
    const double far = 0.1 * residuals.cwiseAbs().maxCoeff();
    for (Eigen::Index row = 0; row < residuals.size(); ++row) {
      if (std::abs(residuals[row]) < far) continue;
      const std::size_t first = chain.span_of(row);
      for (std::size_t i = first;
           i < first + std::max<std::size_t>(route_.spans[first].leg_spans, 1); ++i) {
        blamed[i] = blamed[route_.before(i).value_or(i)] = blamed[route_.after(i).value_or(i)] =
            true;
      }
    }
    std::mt19937 engine(misses);
    const auto deviate = [&] { return std::ldexp(static_cast<double>(engine()), -31) - 1; };
    for (std::size_t i = 0; i < strands_.size(); ++i) {
      if (!blamed[i]) continue;
      Strand& strand = strands_[i];
      const std::size_t count = strand.size();
      strand.halve(
          [&](std::size_t piece) { return count < 8 || piece == 0 || piece + 1 == count; });
      const double amount = misses < 3 ? 0 : std::min(0.1, std::sqrt(far));
      for (std::size_t k = 1; k <= strand.size(); ++k) {
        strand.z[k] = strand.z[k] *
                      Quaternion{1, 0, route_.planar ? 0 : amount * deviate(), amount * deviate()};
      }
    }
  }

  /// Raises the penalty on tight bends by stages. Where the pins leave no room, the result is the
  /// curve whose tightest bends are widest.
  std::optional<Failure> keep_radius(bool at_limit) {
    const double wanted = *route_.min_radius;
    for (const double weight : {1e-2, 1.0, 1e2, 1e4, 1e6}) {
      const double least = least_radius();
      if ((weight < 1e4 && at_limit) || (weight < 1 && least > wanted / 2)) continue;
      if (weight > 1e4 && least >= wanted) break;
      for (std::size_t i = 0; i < strands_.size(); ++i) {
        if (!bends_within(i, wanted)) continue;
        // The tight span and its neighbours need pieces enough for a plateau of curvature.
        for (const std::size_t near :
             {i, route_.before(i).value_or(i), route_.after(i).value_or(i)}) {
          while (strands_[near].size() < 3) strands_[near].halve(every_piece);
        }
        if (weight > 1e2 && !at_limit && strands_[i].size() < 8) strands_[i].halve(every_piece);
      }
      const Strands before = strands_;
      const std::optional<Failure> failure = relax(weight);
      if (failure && failure->kind == Failure::Kind::cancelled) return failure;
      if (failure) strands_ = before;
    }
    return std::nullopt;
  }

  bool bends_within(std::size_t span, double radius) const {
    for (std::size_t k = 0; k < strands_[span].size(); ++k) {
      if (radius_of(strands_[span], k) < radius) return true;
    }
    return false;
  }

  const Route& route_;
  Strands strands_;
  NewtonOptions options_;
};

}  // namespace

Result<Strands> settle(const Route& route, Strands start, const std::function<bool()>& proceed) {
  return Settler(route, std::move(start), proceed).run();
}

}  // namespace hodos
