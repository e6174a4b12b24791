#pragma once

#include <hodos/design.h>

#include <span>
#include <string_view>
#include <variant>

namespace hodos {

enum class Pin {
  position,
  tangent,
  normal,
  length,
  curvature,
  knot,
  alpha,
  beta,
  interval,
  solution,
  corner
};

/// The numbers that a pin or an option may take.
struct Range {
  double low = -HUGE_VAL, high = HUGE_VAL;
  bool includes_low = false, includes_high = false;

  bool contains(double value) const;
  /// "above 0", "between 0 and 1"
  std::string describe() const;
};

/// One key of a point. The design file, validation and the inspector all work from these rows.
struct PinInfo {
  Pin pin;
  /// In the design file.
  std::string_view key;
  /// For a designer.
  std::string_view label, help;
  /// It belongs to the span that starts at the point.
  bool of_span;
  std::variant<std::optional<Vec3> Point::*, std::optional<double> Point::*,
               std::optional<int> Point::*, bool Point::*>
      member;
  Range range{};

  bool is_set(const Point& point) const;
  void release(Point& point) const;
};

/// In the order of the enumeration.
std::span<const PinInfo> all_pins();
const PinInfo& pin_info(Pin pin);

}  // namespace hodos
