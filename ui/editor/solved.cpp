#include "editor/solved.h"

#include "methods/method.h"

namespace hodos::ui {

Solved::Solved(Solution solution, const Solved* draft_of)
    : Solution(std::move(solution)),
      frames(frames_of(*this)),
      energy(bending_energy(spline)),
      tightest(tightest_bend(spline)),
      box(bounds(spline)),
      draft(draft_of != nullptr) {
  notes = draft ? draft_of->notes : notes_on(*this);
  if (const std::optional<double> radius = number_option(curve, "min_radius")) {
    too_tight = draft ? draft_of->too_tight : stretches_tighter_than(spline, *radius);
  }
}

const std::vector<Alternative>& Solved::alternatives(std::size_t span) const {
  const auto [entry, is_new] = alternatives_.try_emplace(span);
  if (is_new) entry->second = span_solutions(*this, span);
  return entry->second;
}

}  // namespace hodos::ui
