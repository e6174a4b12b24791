#include "shapes/motion.h"

#include "algebra/plane.h"

namespace hodos {

Motion::Motion(double length, double speed, std::optional<double> acceleration)
    : length_(length),
      top_speed_(acceleration ? std::min(speed, std::sqrt(*acceleration * length)) : speed),
      ramp_time_(acceleration ? top_speed_ / *acceleration : 0) {}

double Motion::arc_length(double time) const {
  const double left = duration() - time;
  if (time <= 0) return 0;
  if (left <= 0) return length_;
  if (time < ramp_time_) return top_speed_ * time * time / (2 * ramp_time_);
  if (left < ramp_time_) return length_ - top_speed_ * left * left / (2 * ramp_time_);
  return top_speed_ * (time - ramp_time_ / 2);
}

Pose Rider::pose(double arc_length) {
  const Frame frame = sampler_.frame(arc_length);
  const Quaternion rotation = rotation_to_axes(frame.tangent, frame.normal);
  last_ = rotation.dot(last_) < 0 ? -rotation : rotation;
  return {sampler_.point(arc_length), last_};
}

}  // namespace hodos
