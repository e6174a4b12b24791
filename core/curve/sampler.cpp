#include <hodos/frames.h>

#include <optional>

#include "curve/twist.h"

namespace hodos {

/// The segment last visited, ready to evaluate, and the place in it.
struct Sampler::Cursor {
  Cursor(Spline curve, std::optional<Frames> given)
      : spline(std::move(curve)), frames(std::move(given)) {}

  void enter(Location place) {
    const Segment& segment = spline.segment(place.segment);
    const SegmentPolynomials polynomials(segment);
    speed = polynomials.speed();
    length = speed.integral();
    travel = polynomials.travel();
    start = segment.start();
    from = spline.arc_length({place.segment, 0});
    to = place.segment + 1 < spline.size() ? spline.arc_length({place.segment + 1, 0})
                                           : spline.length();
    at = place;
    reached = from + length(place.u);
    twist.reset();
  }

  void move_to(double arc_length) {
    if (!(arc_length >= from && arc_length < to)) {
      enter(spline.locate(arc_length));
    } else if (arc_length != reached) {
      at.u = invert_length(length, speed, arc_length - from,
                           at.u + (arc_length - reached) / speed(at.u));
      reached = arc_length;
    }
  }

  Vec3 point() const { return start + Vec3(travel[0](at.u), travel[1](at.u), travel[2](at.u)); }

  Frame frame() {
    if (!frames) frames.emplace(spline);
    if (!twist) {
      twist.emplace(spline.segment(at.segment));
      twisted_to = twist_angle = 0;
    }
    twist_angle += twist->between(twisted_to, at.u);
    twisted_to = at.u;
    return frames->frame(at, reached, twist_angle);
  }

  Spline spline;
  std::optional<Frames> frames;

  Polynomial<4> speed;
  Polynomial<5> length;
  std::array<Polynomial<5>, 3> travel;
  Vec3 start = Vec3::Zero();
  double from = 0, to = 0;

  Location at;
  double reached = 0;
  std::optional<Twist> twist;
  double twisted_to = 0, twist_angle = 0;
};

Sampler::Sampler(const Spline& spline) : cursor_(std::make_unique<Cursor>(spline, std::nullopt)) {}

Sampler::Sampler(Frames frames) : Sampler(frames.spline()) { cursor_->frames = std::move(frames); }

Sampler::Sampler(Sampler&&) noexcept = default;
Sampler& Sampler::operator=(Sampler&&) noexcept = default;
Sampler::~Sampler() = default;

Location Sampler::locate(double arc_length) {
  cursor_->move_to(arc_length);
  return cursor_->at;
}

Vec3 Sampler::point(double arc_length) {
  cursor_->move_to(arc_length);
  return cursor_->point();
}

Frame Sampler::frame(double arc_length) {
  cursor_->move_to(arc_length);
  return cursor_->frame();
}

Sample Sampler::sample(double arc_length) {
  const Location at = locate(arc_length);
  return {std::clamp(arc_length, 0.0, cursor_->spline.length()), cursor_->point(), cursor_->frame(),
          cursor_->spline.curvature(at), cursor_->spline.torsion(at)};
}

}  // namespace hodos
