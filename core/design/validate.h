#pragma once

#include <hodos/solve.h>

#include "methods/method.h"

namespace hodos {

/// The first thing that makes the design unfit for its method, or that contradicts itself in plain
/// sight. `valid` is an earlier version that passed; only what differs from it is looked at.
std::optional<Failure> validate(const Curve& curve, const Curve* valid = nullptr);

/// The same checks, for a curve that arrives a point at a time. `previous` is null for the first.
std::optional<Failure> validate_next_point(const Method& method, const Point& point,
                                           std::size_t index, const Vec3* previous);
std::optional<Failure> validate_count(std::size_t count, bool closed);

/// Fails if there is no method of that name.
std::optional<Failure> validate_method(const std::string& name);

/// Why `value` does not suit the option, if it does not.
std::optional<Failure> validate_option(const OptionInfo& option, const OptionValue& value);

/// Pins and options that are not in force, and unknown keys. Without the curve's `spline`, normals
/// that lie along it go unnoticed.
std::vector<Note> notes_on(const Curve& curve, const Spline* spline = nullptr);

std::string unknown_key_note(const std::string& key);

}  // namespace hodos
