#pragma once

#include <hodos/solve.h>

#include <cstdint>

namespace hodos {

/// The first way in which `shape` fails a valid design: a missed pin, a cusp, or a joint below the
/// method's continuity. `verified` is an earlier solution of the same method, closure and number of
/// points; only what differs from it is looked at.
std::optional<Failure> verify(const Curve& curve, const Shape& shape,
                              const Solution* verified = nullptr);

/// A hash of all that shapes a valid curve: its method, its closure, and the options and pins that
/// the method reads. It is stored in design files, so its definition must never change.
std::uint64_t fingerprint(const Curve& curve);

/// Pairs a design with a shape from elsewhere, if the design is valid and the shape satisfies it.
/// Rational frames are made anew.
Result<Solution> adopt(const Curve& curve, Shape shape);

}  // namespace hodos
