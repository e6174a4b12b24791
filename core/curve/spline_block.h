#pragma once

#include <hodos/measures.h>

#include <mutex>

namespace hodos {

/// A value that is computed when first asked for, by whichever thread asks.
template <class T>
class Memo {
 public:
  template <class Compute>
  const T& get(const Compute& compute) const {
    std::call_once(once_, [&] { value_ = compute(); });
    return value_;
  }

 private:
  mutable std::once_flag once_;
  mutable T value_{};
};

/// A run of a spline's pieces, with what has been measured on them. Versions of a spline share the
/// blocks that an edit left alone, so only the edited ones are measured again.
class SplineBlock {
 public:
  /// Every block but a spline's last is full.
  static constexpr std::size_t capacity = 32;

  explicit SplineBlock(std::vector<Piece> run) : pieces(std::move(run)) {
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      lengths[k + 1] = lengths[k] + pieces[k].segment.length();
      knots[k + 1] = knots[k] + pieces[k].interval;
    }
    length = lengths[pieces.size()];
    interval = knots[pieces.size()];
  }

  double length = 0, interval = 0;
  std::vector<Piece> pieces;
  /// From the block's start to each piece's.
  std::array<double, capacity + 1> lengths{}, knots{};

  /// How a normal's angle from the preimage's own frame changes from the block's start to each
  /// piece's, and to the last one's end.
  using Angles = std::array<double, capacity + 1>;
  Memo<Angles> minimal_angles, euler_rodrigues_angles;
  Memo<double> energy;
  /// `at.segment` counts within the block.
  Memo<Bend> tightest;
  Memo<Box> bounds;
};

/// Makes a spline piece by piece, straight into its blocks.
class SplineBuilder {
 public:
  void add(const Piece& piece);
  Spline finish(bool closed) &&;

 private:
  void end_block();

  Spline spline_;
  Spline::Blocks blocks_;
  std::vector<Piece> run_;
};

}  // namespace hodos
