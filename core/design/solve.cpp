#include <hodos/measures.h>
#include <hodos/solve.h>

#include "design/corners.h"
#include "design/normals.h"
#include "design/text.h"
#include "design/validate.h"
#include "design/verify.h"
#include "methods/c2/lengths.h"
#include "methods/smooth/smooth.h"

namespace hodos {
namespace {

/// Whether two curves with as many points agree in all that their method reads.
bool same_shape(const Method& method, const Curve& a, const Curve& b) {
  for (const OptionInfo& option : method.options) {
    const auto in_a = a.options.find(option.key), in_b = b.options.find(option.key);
    const bool a_has = in_a != a.options.end(), b_has = in_b != b.options.end();
    if (option.key != "frame" && (a_has != b_has || (a_has && *in_a != *in_b))) return false;
  }
  for (const std::size_t i : a.points.differences(b.points)) {
    for (const Pin pin : method.pins) {
      const auto same = [&](auto field) { return a.points[i].*field == b.points[i].*field; };
      if (method.is_shaped_by(pin) && !std::visit(same, pin_info(pin).member)) return false;
    }
  }
  return true;
}

/// Where no position anchors the curve, its first point is the origin.
Curve anchored(Curve curve) {
  const Method* method = find_method(curve.method);
  if (!method || curve.points.empty() || curve.points[0].position) return curve;
  const auto placed = [](const Point& point) { return point.position.has_value(); };
  if (method->positions != Positions::any ||
      std::none_of(curve.points.begin(), curve.points.end(), placed)) {
    curve.points.edit(0).position = Vec3::Zero();
  }
  return curve;
}

FrameKind frame_kind(const Curve& curve) {
  const std::string_view name = choice_option(curve, "frame");
  if (name == "upright") return FrameKind::upright;
  if (name == "frenet") return FrameKind::frenet;
  return name == "euler-rodrigues" ? FrameKind::euler_rodrigues : FrameKind::minimal;
}

}  // namespace

Result<Solution> solve(const Curve& curve, const SolveOptions& options) {
  const Solution* related = options.previous;
  if (related && (related->curve.method != curve.method || related->curve.closed != curve.closed))
    related = nullptr;
  const Solution* previous =
      related && related->curve.points.size() == curve.points.size() ? related : nullptr;
  const Curve design = anchored(curve);
  if (auto failure = validate(design, previous ? &previous->curve : nullptr)) return *failure;

  const Method& method = *find_method(curve.method);
  if (previous && same_shape(method, curve, previous->curve)) return Solution{*previous, curve};
  const SolveOptions passed{method.follows_added_points ? related : previous, options.progress};
  Result<Shape> shape = method.reads(Pin::corner) && !method.handles_corners
                            ? solve_between_corners(method, design, passed)
                            : method.solve(design, passed);
  if (!shape) return shape.failure();
  if (auto failure = verify(design, *shape, previous)) return *failure;
  return Solution{*std::move(shape), curve};
}

Result<Solution> flip_span(const Solution& solution, std::size_t span) {
  if (solution.curve.method != "smooth") {
    return Failure::bad_input("only method smooth can flip a span; choose it first");
  }
  if (span >= solution.curve.span_count()) {
    return Failure::bad_input(concat("the curve has only ", solution.curve.span_count(), " spans"),
                              Place::at_span(span));
  }
  const Curve design = anchored(solution.curve);
  Result<Shape> shape = flip_smooth_span(design, solution.spline, span);
  if (!shape) return shape.failure();
  if (auto failure = verify(design, *shape, &solution)) return *failure;
  return Solution{*std::move(shape), solution.curve};
}

std::vector<PinnedNormal> pinned_normals(const Curve& curve) {
  std::vector<PinnedNormal> pins;
  std::size_t index = 0;
  for (const Point& point : curve.points) {
    if (point.normal) pins.push_back({index, *point.normal});
    ++index;
  }
  return pins;
}

Frames frames_of(const Solution& solution, const std::vector<PinnedNormal>& pins) {
  return Frames(solution.spline, frame_kind(solution.curve), pins);
}

Frames frames_of(const Solution& solution) {
  return frames_of(solution, pinned_normals(solution.curve));
}

std::vector<Note> notes_on(const Solution& solution) {
  const Spline& spline = solution.spline;
  std::vector<Note> notes = notes_on(solution.curve, &spline);
  if (has_left_its_plane(solution)) {
    notes.push_back({{},
                     "the pins lie in a plane, but no C2 curve in that plane was found, so this "
                     "one leaves it; method smooth keeps to the plane"});
  }
  if (const std::optional<double> radius = number_option(solution.curve, "min_radius")) {
    constexpr std::size_t most_notes = 10;
    const std::vector<Stretch> stretches = stretches_tighter_than(spline, *radius);
    for (const auto& [from, to, least] :
         std::span(stretches).first(std::min(stretches.size(), most_notes))) {
      notes.push_back(
          {Place::at_span(spline.piece(spline.locate((from + to) / 2).segment).span),
           concat("bends to radius ", least, ", below min_radius ", *radius, ", from arc length ",
                  from, " to ", to, "; give it more room or length, or release a pin")});
    }
    if (stretches.size() > most_notes) {
      notes.push_back(
          {{}, concat("in all, ", stretches.size(), " stretches bend tighter than min_radius")});
    }
  }
  return notes;
}

}  // namespace hodos
