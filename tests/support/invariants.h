#pragma once

#include <hodos/solve.h>

#include <string>

namespace hodos::test {

/// The first invariant that a solution breaks, or an empty string: pins, continuity, absence of
/// cusps, and the reported length. It works from the Bezier control points, so that it shares
/// nothing with the library's own check.
std::string broken_invariant(const Solution& solution);

/// The greatest distance between two curves at equal fractions of their lengths.
double separation(const Spline& a, const Spline& b);

}  // namespace hodos::test

/// Fails unless the Result holds a solution that keeps the invariants.
#define VERIFY_SOLVED(result)                                            \
  do {                                                                   \
    VERIFY_OK(result);                                                   \
    const std::string broken = hodos::test::broken_invariant(*(result)); \
    QVERIFY2(broken.empty(), broken.c_str());                            \
  } while (false)
