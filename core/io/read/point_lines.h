#pragma once

#include <hodos/io.h>

#include <iosfwd>
#include <memory>

namespace hodos {

/// Reads the points of a table from a stream as they arrive, in constant memory, and never waits
/// for more than the line in hand.
///
/// Encodings, separators, headers, titles and comments are as in a file. But the layout is settled
/// at the first row, so a table without a header may have no more than three columns of numbers,
/// unless they are a pose or the options name them. Repeated points are merged; nothing closes.
class PointLines {
 public:
  /// `name` starts each failure's message. Of the options, only `columns` is read.
  PointLines(std::istream& in, std::string name, const ReadOptions& options = {});
  ~PointLines();

  /// The next point, which has a position, or nothing at the end. Do not go on after a failure.
  Result<std::optional<Point>> next();
  /// The line of the last point, from 1.
  std::size_t line() const;
  /// What was assumed, merged or left out. Known once next() has reached the end.
  const std::vector<std::string>& notes() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace hodos
