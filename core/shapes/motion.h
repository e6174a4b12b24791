#pragma once

#include <hodos/frames.h>

#include <optional>

namespace hodos {

/// The timing of a run along a curve: at a constant speed or, given an acceleration, from rest up
/// to that speed and down to rest again. On a curve too short for both ramps they meet half way.
class Motion {
 public:
  Motion(double length, double speed, std::optional<double> acceleration = std::nullopt);

  double duration() const { return length_ / top_speed_ + ramp_time_; }
  double top_speed() const { return top_speed_; }
  /// Clamps to the ends.
  double arc_length(double time) const;

 private:
  double length_, top_speed_, ramp_time_;
};

struct Pose {
  Vec3 position;
  /// Turns x, y and z into the tangent, the normal and the binormal.
  Quaternion rotation;
};

/// Gives a frame's poses, each rotation on the same side as the one before, so that interpolating
/// between them takes the short way round.
class Rider {
 public:
  explicit Rider(Frames frames) : sampler_(std::move(frames)) {}

  Pose pose(double arc_length);

 private:
  Sampler sampler_;
  Quaternion last_{1, 0, 0, 0};
};

}  // namespace hodos
