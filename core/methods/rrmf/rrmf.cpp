#include "methods/rrmf/rrmf.h"

#include <hodos/stream.h>

#include "methods/rrmf/frame.h"

namespace hodos {
namespace rrmf {
namespace {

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
  meet_first_normal(curve, shape.spline, shape.rational_frames);
  return shape;
}

}  // namespace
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
          .rational_frames = rrmf::frames_along,
          .handles_corners = true,
          .solve = rrmf::solve_by_stream};
}

}  // namespace hodos
