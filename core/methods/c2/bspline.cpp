#include "methods/c2/bspline.h"

#include "methods/c2/c2_chain.h"
#include "methods/c2/published.h"
#include "methods/c2/windows.h"

namespace hodos {
namespace {

class BsplineSearch {
 public:
  BsplineSearch(const C2Design& design, const Progress& progress) : design_(design) {
    // The number of steps is not known ahead, so each is taken to do a share of what is left.
    options_.proceed = [this, &progress] { return proceed(progress, 1 - (left_ *= 0.95)); };
  }

  C2Attempt tensioned(const Coefficients& start) const {
    NewtonOptions options = options_;
    options.max_steps = 12;
    options.decrease_tolerance = 1e-3;
    return minimize_c2(design_, start, C2Cost::tension, options);
  }

  C2Attempt faired(const Coefficients& start) const {
    // A long curve always has some stretch that is still settling, and gains little by waiting.
    const bool is_long = design_.spans.size() > 300;
    NewtonOptions options = options_;
    options.max_steps = is_long ? 40 : 200;
    options.decrease_tolerance = is_long ? 1e-5 : 1e-8;
    return minimize_c2(design_, start, C2Cost::fairness, options);
  }

  /// Where the plain start ends in a cusp, as it does at a reversal, a bent one is tried.
  C2Attempt from_scratch() const {
    const Coefficients guess = design_.first_guess();
    C2Attempt attempt;
    for (unsigned seed = 0; seed < 8; ++seed) {
      attempt = tensioned(seed == 0 ? guess : shaken(design_, guess, 0.1 * seed, seed));
      if (attempt.summary.feasible()) attempt = faired(attempt.z);
      if (!attempt.fault || attempt.summary.outcome == NewtonSummary::Outcome::cancelled) break;
    }
    return attempt;
  }

 private:
  const C2Design& design_;
  NewtonOptions options_;
  double left_ = 1;
};

Result<Shape> solve_bspline(const Curve& curve, const SolveOptions& options) {
  C2Design design = c2_design_through_points(curve);
  design.clamped = true;
  if (design.spans.size() == 1) return design.shape(design.first_guess());

  const BsplineSearch search(design, options.progress);
  if (choice_option(curve, "solver") == "published") {
    return solve_as_published(design, search.tensioned(design.first_guess()).z, options.progress);
  }
  std::optional<C2Attempt> attempt;
  if (options.previous && is_small_edit(*options.previous, curve)) {
    attempt = search.faired(design.coefficients_of(options.previous->spline));
  }
  if (!attempt && suits_windows(design)) {
    const Result<Coefficients> z =
        faired_in_windows(design, design.first_guess(), options.progress);
    if (z) return design.shape(*z);
    if (z.failure().kind == Failure::Kind::cancelled) return z.failure();
  }
  if (!attempt || attempt->fault) attempt = search.from_scratch();
  if (attempt->summary.outcome == NewtonSummary::Outcome::cancelled) return Failure::cancelled();
  if (attempt->fault) {
    return Failure::no_solution(
        "no C2 spline without a cusp was found; try another parameterization, or use method smooth",
        Place::at_span(*attempt->fault));
  }
  return design.shape(attempt->z);
}

}  // namespace

Method bspline_method() {
  return {.name = "bspline",
          .label = "Fair B-spline",
          .source =
              "C2 quintic PH B-spline of least length × bending energy (Albrecht, Beccari and "
              "Romani 2022)",
          .help = "The fairest C2 curve through points alone, with few control points.",
          .pins = {Pin::position, Pin::normal, Pin::interval, Pin::corner},
          .options = {parameterization_option({"chordal", "centripetal", "uniform"}),
                      {.key = "solver",
                       .label = "Solver",
                       .help = "The banded solver is quick at any size. The published one is the "
                               "paper's own, for comparison.",
                       .choices = {"banded", "published"}}},
          .between_spans = {.c1 = true, .c2 = true},
          .solve = solve_bspline};
}

}  // namespace hodos
