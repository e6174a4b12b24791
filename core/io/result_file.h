#pragma once

#include <hodos/io.h>

#include <iosfwd>

namespace hodos {

class JsonLine;

/// The JSON that `hodos-cli solve` prints. Every curve must have its solution.
void write_result(std::ostream& out, const Project& project);

/// One of its segments, on one line with no line end. `t` is where its interval starts and ends,
/// and `frame` may be null.
std::string segment_json(const Piece& piece, std::array<double, 2> t, const RationalFrame* frame);

/// `line` with what a method settled for a span.
JsonLine span_json(const SpanChoice& choice, JsonLine line);

}  // namespace hodos
