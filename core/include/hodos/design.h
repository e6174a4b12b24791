#pragma once

#include <hodos/geometry.h>
#include <hodos/shared_vector.h>

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace hodos {

enum class Unit { mm, cm, m, in, ft };

std::string_view unit_name(Unit unit);
std::optional<Unit> parse_unit(std::string_view name);
/// How many millimetres one `unit` is.
double millimetres(Unit unit);

/// Keys of a design file that this version does not know, each with its value as JSON text. They
/// are kept so that saving loses nothing.
using UnknownKeys = std::vector<std::pair<std::string, std::string>>;

/// What is pinned at one point, and on the span that starts there. Each method reads some of it;
/// docs/methods.md says which.
struct Point {
  std::optional<Vec3> position{};
  /// A direction; for `biarc`, `planar` and `derivatives` the derivative, with each span's
  /// parameter running over 1.
  std::optional<Vec3> tangent{};
  /// The frame's second axis, projected off the tangent.
  std::optional<Vec3> normal{};
  /// The span's arc length.
  std::optional<double> length{};
  /// Signed, positive turning left.
  std::optional<double> curvature{};
  /// The span's inner knot, in (0, 1).
  std::optional<double> knot{};
  /// The span's shape angles, in radians.
  std::optional<double> alpha{}, beta{};
  /// A factor on the span's knot interval.
  std::optional<double> interval{};
  /// Which of the span's solutions, from 0, by rising bending energy.
  std::optional<int> solution{};
  /// The curve may kink here. The other pins then hold on the outgoing side.
  bool corner = false;
  UnknownKeys unknown{};

  friend bool operator==(const Point&, const Point&) = default;
};

using OptionValue = std::variant<bool, double, std::string>;
using Options = std::map<std::string, OptionValue, std::less<>>;

struct Curve {
  std::string name{};
  std::string method = "smooth";
  /// A closed curve does not repeat its first point.
  bool closed = false;
  Options options{};
  SharedVector<Point> points{};

  /// How the curve is shown and exported. None of these changes its shape.
  bool hidden = false;
  /// The distance of its offset, positive to the left of travel.
  std::optional<double> offset{};
  /// The section swept along it, as in ExportOptions; empty for none.
  std::string profile{};

  /// The second holds the unknown options whose values fit no OptionValue.
  UnknownKeys unknown{}, unknown_options{};

  /// Span i runs from point i to point next(i).
  std::size_t span_count() const { return points.size() - (closed || points.empty() ? 0 : 1); }
  std::size_t next(std::size_t i) const { return i + 1 == points.size() ? 0 : i + 1; }

  friend bool operator==(const Curve&, const Curve&) = default;
};

struct Design {
  Unit units = Unit::mm;
  std::vector<Curve> curves{};
  UnknownKeys unknown{};

  friend bool operator==(const Design&, const Design&) = default;
};

/// The most points that one curve may have.
inline constexpr std::size_t max_points = 1'000'000;

/// A curve through `positions`, with nothing else pinned.
Curve curve_through(const std::vector<Vec3>& positions, std::string method = "smooth",
                    bool closed = false);

}  // namespace hodos
