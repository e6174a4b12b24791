#include "methods/biarc/biarc.h"

#include <numbers>

#include "methods/biarc/family.h"
#include "methods/hermite/global_search.h"

namespace hodos {
namespace {

using std::numbers::pi;

/// What the options ask of the parameters that are not pinned.
struct BiarcGoal {
  enum class Measure { none, length, energy };

  explicit BiarcGoal(const Curve& curve) {
    const std::string_view name = choice_option(curve, "optimize");
    if (name != "none") measure = name == "length" ? Measure::length : Measure::energy;
    over_angles = measure != Measure::none && flag_option(curve, "optimize_angles");
  }

  Measure measure = Measure::none;
  bool over_angles = false;
};

bool keeps_plane(double angle) { return std::abs(std::sin(angle)) <= 1e-12; }

/// Settles the shape parameters of one span.
class BiarcChooser {
 public:
  using Measure = BiarcGoal::Measure;

  BiarcChooser(const BiarcFamily& family, const Point& pins) : family_(family), pins_(pins) {}

  std::optional<SolvedSpan> choose(const BiarcGoal& goal) const {
    BiarcShape shape{pins_.knot.value_or(default_knot), pins_.alpha.value_or(0),
                     pins_.beta.value_or(0)};
    if (goal.measure != Measure::none) {
      shape = goal.over_angles ? best_of_all(shape, goal.measure) : best_knot(shape, goal.measure);
    }
    if (auto solved = without_cusp(shape)) return solved;
    // Give up as little of the defaults as it takes to be rid of the cusp.
    if (auto solved = without_cusp(best_knot(shape, Measure::energy))) return solved;
    if (auto solved = without_cusp(best_of_all(shape, Measure::energy))) return solved;
    return std::nullopt;
  }

 private:
  std::optional<SolvedSpan> without_cusp(const BiarcShape& shape) const {
    const ArcPair arcs = family_.at(shape);
    if (has_cusp(arcs)) return std::nullopt;
    return SolvedSpan{arcs, {.knot = shape.knot, .alpha = shape.alpha, .beta = shape.beta}};
  }

  /// Scaled to the span, as is_better() expects.
  double cost(const BiarcShape& shape, Measure measure) const {
    const ArcPair arcs = family_.at(shape);
    if (has_cusp(arcs)) return HUGE_VAL;
    return measure == Measure::length ? length_of(arcs) / family_.size()
                                      : energy_of(arcs) * family_.size();
  }

  /// The best shape that differs from `shape` only in the given angles and the knot, if free.
  BiarcShape search(const BiarcShape& shape, std::vector<double BiarcShape::*> fields,
                    Measure measure) const {
    std::vector<SearchAxis> axes;
    axes.reserve(fields.size() + 1);
    for (const auto field : fields) axes.push_back({SearchAxis::Kind::angle, 12, shape.*field});
    if (!pins_.knot) {
      axes.push_back({SearchAxis::Kind::knot, fields.empty() ? 33 : 13, shape.knot});
      fields.push_back(&BiarcShape::knot);
    }
    const auto shape_at = [&](std::span<const double> values) {
      BiarcShape trial = shape;
      for (std::size_t k = 0; k < fields.size(); ++k) trial.*fields[k] = values[k];
      return trial;
    };
    return shape_at(global_minimum([&](auto at) { return cost(shape_at(at), measure); }, axes).at);
  }

  BiarcShape best_knot(const BiarcShape& shape, Measure measure) const {
    return search(shape, {}, measure);
  }

  BiarcShape best_of_all(const BiarcShape& shape, Measure measure) const {
    if (family_.is_flat() && keeps_plane(shape.alpha) && keeps_plane(shape.beta)) {
      return best_in_plane(shape, measure);
    }
    // Starting from the best knot makes sure that freeing the angles never does worse.
    const BiarcShape start = best_knot(shape, measure);
    if (pins_.alpha && pins_.beta) return start;
    if (pins_.alpha) return search(start, {&BiarcShape::beta}, measure);
    if (pins_.beta) return search(start, {&BiarcShape::alpha}, measure);
    return measure == Measure::length
               ? fairest_of_its_length(search(start, {&BiarcShape::alpha}, measure))
               : search(start, {&BiarcShape::alpha, &BiarcShape::beta}, measure);
  }

  /// The length depends on the angles only through α - β, which leaves one freedom for fairness.
  BiarcShape fairest_of_its_length(const BiarcShape& shape) const {
    const auto turned = [&](std::span<const double> by) {
      return BiarcShape{shape.knot, std::remainder(shape.alpha + by[0], 2 * pi),
                        std::remainder(shape.beta + by[0], 2 * pi)};
    };
    return turned(global_minimum([&](auto by) { return cost(turned(by), Measure::energy); },
                                 {{SearchAxis::Kind::angle, 24, 0}})
                      .at);
  }

  /// The best of the four planar families. On a line, equal angles only vary the speed, which lets
  /// a span stay straight with derivatives of up to four chords.
  BiarcShape best_in_plane(const BiarcShape& shape, Measure measure) const {
    std::vector<BiarcShape> starts;
    for (const double alpha : {0.0, pi}) {
      for (const double beta : {0.0, pi}) {
        starts.push_back({shape.knot, pins_.alpha.value_or(alpha), pins_.beta.value_or(beta)});
      }
    }
    const BiarcShape straight{shape.knot, pi / 2, pi / 2};
    if (family_.is_straight() && !pins_.alpha && !pins_.beta &&
        cost(straight, Measure::length) <= 1 + 1e-12) {
      starts.insert(starts.begin() + 1, straight);
      starts.resize(2);
    }
    BiarcShape best = shape;
    double least = HUGE_VAL;
    for (const BiarcShape& start : starts) {
      const BiarcShape found = best_knot(start, measure);
      if (const double value = cost(found, measure); is_better(value, least)) {
        best = found;
        least = value;
      }
    }
    return best;
  }

  const BiarcFamily& family_;
  const Point& pins_;
};

/// The spans whose data or shape pins differ between two designs of the same layout.
std::vector<std::size_t> changed_biarcs(const Curve& now, const Curve& before) {
  const Estimates data_now(now), data_before(before);
  const std::size_t count = now.points.size();
  std::vector<std::size_t> spans;
  for (const std::size_t point : now.points.differences(before.points)) {
    for (std::size_t k = 0; k < 4; ++k) {
      const std::size_t span = (point + 2 * count - 2 + k) % count;
      if (span >= now.span_count()) continue;
      const Point &a = now.points[span], &b = before.points[span];
      if (a.knot != b.knot || a.alpha != b.alpha || a.beta != b.beta ||
          data_now.span(span) != data_before.span(span)) {
        spans.push_back(span);
      }
    }
  }
  return spans;
}

Result<SolvedSpan> biarc_for(const BiarcGoal& goal, const Curve& curve, const Estimates& estimates,
                             std::size_t span) {
  const BiarcFamily family(estimates, span);
  if (auto solved = BiarcChooser(family, curve.points[span]).choose(goal)) return *solved;
  return Failure::no_solution(
      "the curve would come to a stop in a cusp; bring the tangents nearer to the size of the "
      "span, space the points more evenly, or release the knot and the angles",
      Place::at_span(span));
}

Result<Shape> solve_biarcs(const Curve& curve, const SolveOptions& options) {
  const Estimates estimates(curve);
  const BiarcGoal goal(curve);
  SpanWork work{.solve = [&](std::size_t span) { return biarc_for(goal, curve, estimates, span); }};
  work.stride = goal.measure == BiarcGoal::Measure::none ? 4096 : 4;
  work.kept = reusable(curve, options.previous);
  if (work.kept) work.spans = changed_biarcs(curve, work.kept->curve);
  return solve_span_by_span(curve, std::move(work), options.progress);
}

}  // namespace

Result<SolvedSpan> biarc_span(const Curve& curve, const Estimates& estimates, std::size_t span) {
  return biarc_for(BiarcGoal(curve), curve, estimates, span);
}

Method biarc_method() {
  return {
      .name = "biarc",
      .label = "Cubic pairs",
      .source = "C1 biarcs of PH cubics (Bastl et al. 2014)",
      .help = "Follows given velocities with the lowest degree. Edits stay local; curvature jumps.",
      .pins = {Pin::position, Pin::tangent, Pin::normal, Pin::knot, Pin::alpha, Pin::beta,
               Pin::corner},
      .options = {{.key = "optimize",
                   .label = "Optimise",
                   .help = "Chooses each knot that is not pinned for least length or bending.",
                   .choices = {"none", "length", "energy"}},
                  {.key = "optimize_angles",
                   .label = "Optimise α and β too",
                   .help = "Lets the optimiser choose the shape angles that are not pinned.",
                   .type = OptionInfo::Type::flag}},
      .tangents = TangentMeaning::derivative,
      .between_spans = {.c1 = true},
      .within_spans = {.c1 = true},
      .handles_corners = true,
      .solve = solve_biarcs};
}

}  // namespace hodos
