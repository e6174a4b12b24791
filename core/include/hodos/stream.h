#pragma once

#include <hodos/solve.h>

#include <array>
#include <memory>
#include <span>

namespace hodos {

/// One segment of a stream. It never changes once it has been given out.
struct StreamSegment {
  Piece piece;
  /// Where its interval of the curve's parameter starts and ends.
  std::array<double, 2> t;
  RationalFrame frame;
};

/// Method `rrmf`, a point at a time: G1 quintics with a rational twist-free frame, in constant
/// memory and constant time for each point.
///
/// It looks one point ahead, so the span that ends at a point is given out when the next point
/// arrives. A span has one segment, or two where a point is inserted. The segments are those that
/// solve() makes of the same points. So are the frames, unless the first normal in force is at a
/// later point than the first: a stream cannot roll what it has given out.
class Stream {
 public:
  /// They last until the next call on the stream.
  using Segments = std::span<const StreamSegment>;

  Stream();
  /// With the method's option `insertion`, in (0, 1].
  static Result<Stream> with_insertion(double insertion);
  Stream(Stream&&) noexcept;
  Stream& operator=(Stream&&) noexcept;
  ~Stream();

  /// Takes the point's position, tangent and corner, and the first point's normal. A point that is
  /// refused, such as one that repeats the last, leaves the stream as it was.
  Result<Segments> push(const Point& point);

  /// The last span. The stream is then ready for another curve. Fails, and changes nothing, if it
  /// has fewer than two points.
  Result<Segments> finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace hodos
