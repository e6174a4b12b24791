#pragma once

#include <hodos/design.h>

#include "shapes/offset.h"
#include "shapes/sweep.h"

namespace hodos {

/// What is wrong with an offset or a sweep, in the words of every export and of the window.
struct Flaw {
  std::string fault, remedy;
  /// The ranges of the curve's arc length to mark.
  std::vector<Stretch> stretches;
  /// The curve's own path runs over itself, so this is what its designer means.
  bool is_meant = false;

  std::string text() const { return fault + "; " + remedy; }
};

/// These two are quick, and find where a bend is too tight.
std::optional<Flaw> folds_of(const Offset& offset, Unit units);
std::vector<Flaw> folds_of(Sweep& sweep, Unit units);

/// These two search a shape without folds for distant parts that meet. An offset's clash that is
/// shallower than `depth` may pass. A sweep that cannot be searched is flawed for that.
std::optional<Flaw> clash_of(const Spline& spline, const Offset& offset, double depth, Unit units,
                             const Progress& progress);
std::optional<Flaw> clash_of(Sweep& sweep, Unit units, const Progress& progress);

}  // namespace hodos
