#pragma once

#include <hodos/solve.h>

#include <span>
#include <string_view>
#include <vector>

#include "design/pins.h"
#include "solver/progress.h"

namespace hodos {

/// One option of a method: a choice of words, a switch, or a number.
struct OptionInfo {
  enum class Type { choice, flag, number };

  std::string_view key, label, help;
  Type type = Type::choice;
  /// The default comes first. A flag is off by default.
  std::vector<std::string_view> choices{};
  /// A number without a default is unset unless given.
  std::optional<double> default_number{};
  Range range{};
  /// The number is a length, and changes with the units.
  bool is_length = false;
};

/// What holds at a joint. G1 is implied by all.
struct Continuity {
  bool c1 = false, g2 = false, c2 = false;
};

enum class TangentMeaning {
  /// Not read.
  none,
  direction,
  /// A direction that is exact at the start and after a corner, and a preference elsewhere.
  preference,
  derivative
};

enum class Positions { all, any, first };

/// One row of the method table. The inspector, the command line, validation and the final check of
/// each solution all read it.
struct Method {
  /// In the design file.
  std::string_view name;
  /// For a designer; the mathematical name and source; one line on what it is good for.
  std::string_view label, source, help;
  std::vector<Pin> pins;
  /// With `frame`, which every method has.
  std::vector<OptionInfo> options;
  Positions positions = Positions::all;
  TangentMeaning tangents = TangentMeaning::none;
  bool can_close = true;
  Continuity between_spans{}, within_spans{};
  /// Makes a Shape's rational frames from its segments, so that they need not be stored; none if a
  /// segment has no such frame. Null for a method without them.
  SharedVector<RationalFrame> (*rational_frames)(const Curve&, const Spline&) = nullptr;
  /// Otherwise solve() cuts the curve at its corners, and hands over each open run.
  bool handles_corners = false;
  /// It can use a previous solution with another number of points.
  bool follows_added_points = false;
  /// Gets a valid curve, and a previous solution only if that has the same method, closure and,
  /// unless it follows added ones, number of points. Successive pieces should share their gauge.
  /// The result is checked.
  Result<Shape> (*solve)(const Curve&, const SolveOptions&) = nullptr;

  bool reads(Pin pin) const;
  /// A normal only rolls the frame, which is no part of a Shape unless it is rational.
  bool is_shaped_by(Pin pin) const {
    return pin == Pin::normal ? rational_frames != nullptr : reads(pin);
  }
  const OptionInfo* option(std::string_view key) const;
};

std::span<const Method> all_methods();
/// Null if there is none of that name.
const Method* find_method(std::string_view name);

/// An option of a valid curve, or its default.
std::string_view choice_option(const Curve& curve, std::string_view key);
bool flag_option(const Curve& curve, std::string_view key);
std::optional<double> number_option(const Curve& curve, std::string_view key);

/// What a valid curve's tangents mean: its method's reading, unless an option changes it.
TangentMeaning tangent_meaning(const Curve& curve);

}  // namespace hodos
