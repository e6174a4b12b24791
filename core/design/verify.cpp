#include "design/verify.h"

#include <bit>

#include "curve/curvature.h"
#include "curve/joint.h"
#include "design/chord.h"
#include "design/text.h"
#include "design/validate.h"

namespace hodos {
namespace {

/// Positions and lengths, as a fraction of the span's length.
constexpr double pin_tolerance = 1e-9;
/// Directions and derivatives, at pins and joints.
constexpr double slope_tolerance = 1e-8;
/// Curvatures and second derivatives.
constexpr double bend_tolerance = 1e-7;
/// A speed below this fraction of the mean is a cusp.
constexpr double cusp_evenness = 1.001e-4;

/// Written so that a NaN exceeds everything.
bool exceeds(double value, double bound) { return !(value <= bound); }

bool is_broken(const Jumps& jumps, Continuity wanted) {
  return exceeds(jumps.tangent(), slope_tolerance) ||
         (wanted.c1 && exceeds(jumps.velocity(), slope_tolerance)) ||
         (wanted.g2 && exceeds(jumps.curvature(), bend_tolerance)) ||
         (wanted.c2 && exceeds(jumps.acceleration(), bend_tolerance));
}

class Verifier {
 public:
  Verifier(const Curve& curve, const Spline& spline)
      : curve_(curve),
        spline_(spline),
        method_(*find_method(curve.method)),
        tangents_(tangent_meaning(curve)) {}

  /// What is wrong with a span, its pins, or the joint at its end.
  const char* fault_in_span(std::size_t span) const {
    const IndexRange range = spline_.segments_of(span);
    double length = 0;
    for (std::size_t k = range.begin; k < range.end; ++k) length += spline_.segment(k).length();
    const double allowed =
        pin_tolerance * length + rounding_at(spline_.segment(range.begin).start());
    for (std::size_t k = range.begin; k < range.end; ++k) {
      if (const char* fault = fault_in_piece(k, k + 1 == range.end, allowed)) return fault;
    }
    const Point& point = curve_.points[span];
    if (method_.reads(Pin::length) && point.length &&
        exceeds(std::abs(length - *point.length), allowed)) {
      return "misses its length";
    }
    if (const char* fault = fault_at_point(span, {range.begin, 0}, allowed)) return fault;
    if (curve_.closed || span + 2 < curve_.points.size()) return nullptr;
    return fault_at_point(span + 1, {range.end - 1, 1}, allowed);
  }

 private:
  bool is_corner(std::size_t i) const {
    return curve_.points[i].corner && method_.reads(Pin::corner) && i < curve_.span_count();
  }

  const char* fault_in_piece(std::size_t k, bool ends_span, double allowed) const {
    const Piece& piece = spline_.piece(k);
    if (!(piece.interval > 0) || !std::isfinite(piece.interval + piece.segment.length())) {
      return "is not finite";
    }
    if (!is_as_even_as(piece.segment, cusp_evenness)) return "has a cusp";
    if (k + 1 == spline_.size() && !curve_.closed) return nullptr;
    const Piece& next = spline_.piece((k + 1) % spline_.size());
    const Vec3 gap = next.segment.start() - piece.segment.start() - piece.segment.displacement();
    if (exceeds(gap.norm(), allowed)) return "misses its end point";
    if (ends_span && is_corner(next.span)) return nullptr;
    const Continuity wanted = ends_span ? method_.between_spans : method_.within_spans;
    return is_broken({piece, next}, wanted) ? "does not join smoothly" : nullptr;
  }

  const char* fault_at_point(std::size_t i, Location at, double allowed) const {
    const Point& point = curve_.points[i];
    if (point.position && (method_.positions != Positions::first || i == 0) &&
        exceeds((spline_.point(at) - *point.position).norm(), allowed)) {
      return "misses its point";
    }
    if (point.tangent && exceeds(tangent_miss(i, at), slope_tolerance)) return "misses its tangent";
    if (point.curvature && method_.reads(Pin::curvature)) {
      const double wanted = std::abs(*point.curvature);
      const double scale = wanted + 1 / spline_.segment(at.segment).length();
      if (exceeds(std::abs(spline_.curvature(at) - wanted), bend_tolerance * scale)) {
        return "misses its curvature";
      }
    }
    return nullptr;
  }

  double tangent_miss(std::size_t i, Location at) const {
    const Vec3& wanted = *curve_.points[i].tangent;
    if (tangents_ == TangentMeaning::derivative) {
      return (spline_.derivative(at) - wanted).norm() / wanted.norm();
    }
    const bool exact = tangents_ == TangentMeaning::direction ||
                       (tangents_ == TangentMeaning::preference && (i == 0 || is_corner(i)));
    return exact ? (spline_.tangent(at) - wanted.normalized()).norm() : 0;
  }

  const Curve& curve_;
  const Spline& spline_;
  const Method& method_;
  TangentMeaning tangents_;
};

/// The spans that need a look: those that changed, or whose end did.
std::vector<std::size_t> spans_to_verify(const Curve& curve, const Spline& spline,
                                         const Solution* verified) {
  const std::size_t count = curve.span_count();
  std::vector<std::size_t> spans;
  if (!verified || verified->curve.options != curve.options ||
      verified->spline.size() != spline.size()) {
    for (std::size_t span = 0; span < count; ++span) spans.push_back(span);
    return spans;
  }
  const auto add = [&](std::size_t point) {
    if (point > 0 || curve.closed) spans.push_back((point + count - 1) % count);
    if (point < count) spans.push_back(point);
  };
  for (const std::size_t point : curve.points.differences(verified->curve.points)) add(point);
  for (const IndexRange range : spline.differences(verified->spline)) {
    for (std::size_t k = range.begin; k < range.end; ++k) add(spline.piece(k).span);
  }
  std::sort(spans.begin(), spans.end());
  spans.erase(std::unique(spans.begin(), spans.end()), spans.end());
  return spans;
}

/// FNV-1a over 64-bit words, each from its low byte.
class Hash {
 public:
  void add(double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);
    for (int shift = 0; shift < 64; shift += 8) add_byte(bits >> shift);
  }
  void add(std::string_view text) {
    for (const char c : text) add_byte(static_cast<unsigned char>(c));
    add_byte(0);
  }
  void add(const Vec3& v) {
    for (const double coordinate : v) add(coordinate);
  }
  template <class T>
  void add(const std::optional<T>& value) {
    add(*value);
  }
  std::uint64_t value() const { return value_; }

 private:
  void add_byte(std::uint64_t byte) { value_ = (value_ ^ (byte & 0xff)) * 0x100000001b3; }

  std::uint64_t value_ = 0xcbf29ce484222325;
};

}  // namespace

std::optional<Failure> verify(const Curve& curve, const Shape& shape, const Solution* verified) {
  const Spline& spline = shape.spline;
  if (spline.span_count() != curve.span_count() || spline.closed() != curve.closed ||
      (!shape.spans.empty() && shape.spans.size() != curve.span_count()) ||
      (!shape.rational_frames.empty() && shape.rational_frames.size() != spline.size())) {
    return Failure::no_solution("the curve found does not cover the design's spans");
  }
  const std::string remedy = curve.method == "smooth"
                                 ? "; add a point there, or release a pin nearby"
                                 : "; move or release a pin nearby, or use method smooth";
  const Verifier verifier(curve, spline);
  for (const std::size_t span : spans_to_verify(curve, spline, verified)) {
    if (const char* fault = verifier.fault_in_span(span)) {
      return Failure::no_solution(concat("the best curve found ", fault, remedy),
                                  Place::at_span(span));
    }
  }
  const std::optional<double> total = number_option(curve, "total_length");
  const double rounding = rounding_at(spline.segment(0).start());
  if (total && exceeds(std::abs(spline.length() - *total), pin_tolerance * *total + rounding)) {
    return Failure::no_solution("the best curve found misses total_length" + remedy);
  }
  return std::nullopt;
}

std::uint64_t fingerprint(const Curve& curve) {
  const Method& method = *find_method(curve.method);
  Hash hash;
  hash.add(curve.method);
  hash.add(curve.closed);
  for (const auto& [key, value] : curve.options) {
    if (key == "frame" || !method.option(key)) continue;
    hash.add(key);
    std::visit([&](const auto& v) { hash.add(v); }, value);
  }
  for (const Point& point : curve.points) {
    hash.add(std::string_view());
    for (const PinInfo& info : all_pins()) {
      if (!info.is_set(point) || !method.is_shaped_by(info.pin)) continue;
      hash.add(info.key);
      std::visit([&](auto field) { hash.add(point.*field); }, info.member);
    }
  }
  return hash.value();
}

Result<Solution> adopt(const Curve& curve, Shape shape) {
  if (auto failure = validate(curve)) return *failure;
  if (auto failure = verify(curve, shape)) return *failure;
  if (const auto rational_frames = find_method(curve.method)->rational_frames) {
    shape.rational_frames = rational_frames(curve, shape.spline);
    if (shape.rational_frames.empty()) return Failure::no_solution("its frame is not rational");
  }
  return Solution{std::move(shape), curve};
}

}  // namespace hodos
