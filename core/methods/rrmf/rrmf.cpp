#include "methods/rrmf/rrmf.h"

#include <hodos/stream.h>

namespace hodos {
namespace rrmf {
namespace {

/// Rolls all the frames alike, to meet the first normal in force.
void meet_first_normal(const Curve& curve, Shape& shape) {
  SharedVector<RationalFrame>& frames = shape.rational_frames;
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    const std::optional<Vec3>& normal = curve.points[i].normal;
    if (!normal) continue;
    const Location at = shape.spline.at_point(i);
    if (!can_pin_normal(shape.spline.tangent(at), *normal)) continue;
    if (i == 0) return;  // the stream has met it

    const RationalFrame& there = frames[at.segment];
    const Quaternion roll = roll_toward(at.u == 0 ? there.front() : there.back(), *normal);
    for (std::size_t k = 0; k < frames.size(); ++k) {
      for (Quaternion& coefficient : frames.edit(k)) coefficient = coefficient * roll;
    }
    return;
  }
}

Result<Shape> solve_by_stream(const Curve& curve, const SolveOptions& options) {
  constexpr std::size_t points_between_reports = 1024;
  Result<Stream> stream =
      Stream::with_insertion(number_option(curve, "insertion").value_or(default_insertion));
  if (!stream) return stream.failure();

  const std::size_t count = curve.points.size();
  Shape shape;
  std::vector<Piece> pieces;
  pieces.reserve(count + count / 4);
  for (std::size_t i = 0; i <= count; ++i) {
    if (i % points_between_reports == 0 &&
        !proceed(options.progress, static_cast<double>(i) / static_cast<double>(count))) {
      return Failure::cancelled();
    }
    const auto segments = i < count ? stream->push(curve.points[i]) : stream->finish();
    if (!segments) return segments.failure();
    for (const StreamSegment& segment : *segments) {
      pieces.push_back(segment.piece);
      shape.rational_frames.push_back(segment.frame);
    }
  }
  shape.spline = Spline(pieces, false);
  meet_first_normal(curve, shape);
  return shape;
}

}  // namespace

Quaternion roll_toward(const Quaternion& frame, const Vec3& normal) {
  const Vec3 local = frame.conjugate().rotate(normal);
  return Quaternion::phase(std::atan2(local.z(), local.y()) / 2);
}

}  // namespace rrmf

Method rrmf_method() {
  return {.name = "rrmf",
          .label = "Motion",
          .source =
              "Quintics with rational rotation-minimizing frames (Giannelli, Sacco, Sestini "
              "and Šír)",
          .help = "For camera and robot moves: an exact twist-free frame, built point by point.",
          .pins = {Pin::position, Pin::tangent, Pin::normal, Pin::corner},
          .options = {{.key = "insertion",
                       .label = "Turn size",
                       .help = "How wide the curve swings where it must turn back: the inserted "
                               "point's share of the way along the span.",
                       .type = OptionInfo::Type::number,
                       .default_number = rrmf::default_insertion,
                       .range = {.low = 0, .high = 1, .includes_high = true}}},
          .tangents = TangentMeaning::preference,
          .can_close = false,
          .has_rational_frames = true,
          .handles_corners = true,
          .solve = rrmf::solve_by_stream};
}

}  // namespace hodos
