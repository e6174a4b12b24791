#include "methods/smooth/settle.h"

#include <random>

#include "curve/curvature.h"
#include "methods/smooth/route_chain.h"
#include "solver/newton.h"

namespace hodos {
namespace {

/// Beyond these a piece is halved. A span of one piece gets more leeway, so that most stay whole.
constexpr double most_piece_strain = 0.53, most_lone_strain = 1.6;

constexpr auto every_piece = [](std::size_t) { return true; };

class Settler {
 public:
  Settler(const Route& route, Strands start, const std::function<bool()>& proceed)
      : route_(route), strands_(std::move(start)) {
    if (route.min_radius) radii_.assign(route.spans.size(), limit_radius());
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

  double least_radius(std::size_t span) const {
    const Strand& strand = strands_[span];
    double least = HUGE_VAL;
    for (std::size_t k = 0; k < strand.size(); ++k) {
      const Triple a = strand.bezier(k);
      least = std::min(
          least, strand.shares[k] * tightest_bend(Segment(Vec3::Zero(), a[0], a[1], a[2])).radius);
    }
    return least;
  }

  double least_radius() const {
    double least = HUGE_VAL;
    for (std::size_t span = 0; span < strands_.size(); ++span)
      least = std::min(least, least_radius(span));
    return least;
  }

  /// Minimises, and again for as long as that calls for more pieces.
  std::optional<Failure> relax(double limit_weight) {
    for (int round = 0, misses = 0; round < 10 + misses; ++round) {
      RouteChain problem(route_, strands_, {radii_, limit_weight});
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
        const double most = strand.size() == 1 ? most_lone_strain : most_piece_strain;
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

  /// Raises the penalty on tight bends by stages.
  std::optional<Failure> keep_radius(bool at_limit) {
    const double wanted = *route_.min_radius;
    for (const double weight : {1e-2, 1.0, 1e2, 1e4, 1e6}) {
      const double least = least_radius();
      if ((weight < 1e4 && at_limit) || (weight < 1 && least > wanted / 2)) continue;
      if (weight > 1e4 && least >= wanted) break;
      for (std::size_t i = 0; i < strands_.size(); ++i) {
        if (least_radius(i) >= wanted) continue;
        // The tight span and its neighbours need pieces enough for a plateau of curvature.
        for (const std::size_t near :
             {i, route_.before(i).value_or(i), route_.after(i).value_or(i)}) {
          while (strands_[near].size() < 3) strands_[near].halve(every_piece);
        }
        if (weight > 1e2 && !at_limit && strands_[i].size() < 8) strands_[i].halve(every_piece);
      }
      if (auto cancelled = try_to_relax(weight)) return cancelled;
    }
    for (const double reach : {1.15, 1.05}) {
      if (least_radius() >= wanted) break;
      aim_within_reach(reach);
      if (auto cancelled = try_to_relax(1e4)) return cancelled;
    }
    return std::nullopt;
  }

  /// A limit that is far out of reach weighs on a whole stretch alike. One just above what each run
  /// of tight spans has reached widens its tightest bends instead.
  void aim_within_reach(double factor) {
    for (std::size_t first = 0, end = 0; first < strands_.size(); first = end + 1) {
      double least = HUGE_VAL;
      for (end = first; end < strands_.size() && least_radius(end) < *route_.min_radius; ++end) {
        least = std::min(least, least_radius(end));
      }
      for (std::size_t i = first; i < end; ++i)
        radii_[i] = std::min(factor * least, limit_radius());
    }
  }

  /// As relax(), but keeps the strands as they were unless it succeeds or is cancelled.
  std::optional<Failure> try_to_relax(double limit_weight) {
    Strands before = strands_;
    std::optional<Failure> failure = relax(limit_weight);
    if (!failure || failure->kind == Failure::Kind::cancelled) return failure;
    strands_ = std::move(before);
    return std::nullopt;
  }

  const Route& route_;
  Strands strands_;
  NewtonOptions options_;
  /// Where the penalty sets in on each span.
  std::vector<double> radii_;
};

}  // namespace

Result<Strands> settle(const Route& route, Strands start, const std::function<bool()>& proceed) {
  return Settler(route, std::move(start), proceed).run();
}

}  // namespace hodos
