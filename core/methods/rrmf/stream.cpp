#include <hodos/stream.h>

#include "algebra/preimage.h"
#include "design/validate.h"
#include "methods/rrmf/frame.h"
#include "methods/rrmf/reference.h"
#include "methods/rrmf/rrmf.h"
#include "methods/rrmf/span.h"

namespace hodos {

class Stream::State {
 public:
  std::optional<Failure> set_insertion(double insertion) {
    insertion_ = insertion;
    return validate_option(*method_.option("insertion"), insertion);
  }

  Result<Segments> push(const Point& point) {
    const Vec3* previous = count_ == 0 ? nullptr : &to_.position;
    if (auto failure = validate_next_point(method_, point, count_, previous)) return *failure;
    const Station next{point.position.value_or(Vec3::Zero()), point.tangent, point.corner};
    ready_.clear();
    if (count_ == 0) frames_ = rrmf::FrameCarrier(point.normal);
    if (count_ >= 2) make_span(&next);
    from_ = std::exchange(to_, next);
    ++count_;
    return Segments(ready_);
  }

  Result<Segments> finish() {
    if (auto failure = validate_count(count_, false)) return *failure;
    ready_.clear();
    make_span(nullptr);
    count_ = 0;
    trail_ = {};
    return Segments(ready_);
  }

 private:
  struct Station {
    Vec3 position = Vec3::Zero();
    std::optional<Vec3> tangent{};
    bool corner = false;
  };

  /// All that is remembered of the spans given out.
  struct Trail {
    /// The last preimage coefficient.
    Quaternion preimage{};
    /// The reference derivative at the end.
    Vec3 derivative = Vec3::Zero();
    /// The normal of the plane in which the data last turned.
    Vec3 plane = Vec3::UnitZ();
    double t = 0;
  };

  /// Makes the span from `from_` to `to_`. `next` is null at the end of the curve.
  void make_span(const Station* next) {
    const Vec3 chord = to_.position - from_.position;
    // The pins of a corner hold on its outgoing side, so before it the curve simply ends.
    const bool before_corner = next && to_.corner;
    std::optional<Vec3> ahead;
    if (next && !before_corner) ahead = next->position - to_.position;

    const Quaternion gauge =
        count_ == 2 || from_.corner ? start_run(chord, ahead) : trail_.preimage.normalized();
    if (to_.tangent && !before_corner) {
      trail_.derivative = to_.tangent->normalized();
    } else {
      trail_.derivative = ahead ? rrmf::inner_derivative(trail_.derivative, chord, *ahead)
                                : rrmf::last_derivative(trail_.derivative, chord);
    }
    note_plane(chord, star(gauge, gauge));
    note_plane(chord, next ? Vec3(next->position - to_.position) : trail_.derivative);

    const auto [first, second] = rrmf::cover_span({.from = {from_.position, gauge},
                                                   .chord = chord,
                                                   .reference = trail_.derivative,
                                                   .goes_on = ahead.has_value(),
                                                   .plane = trail_.plane,
                                                   .insertion = insertion_});
    give_out(first);
    if (second) give_out(*second);
  }

  /// Chooses the tangent at the first point or after a corner, and returns its gauge.
  Quaternion start_run(const Vec3& chord, const std::optional<Vec3>& ahead) {
    if (from_.tangent) {
      trail_.derivative = from_.tangent->normalized();
    } else {
      trail_.derivative = ahead ? rrmf::first_derivative(chord, *ahead) : chord.normalized();
    }
    const Vec3 tangent = trail_.derivative.normalized();
    return count_ > 2 ? star_root_near(tangent, trail_.preimage) : star_root(tangent);
  }

  void note_plane(const Vec3& a, const Vec3& b) {
    const Vec3 normal = a.normalized().cross(b.normalized());
    if (normal.norm() > rrmf::collinear_sine) trail_.plane = normal.normalized();
  }

  void give_out(const Segment& segment) {
    trail_.preimage = segment.preimage().back();
    const double start = trail_.t, interval = segment.displacement().norm();
    trail_.t += interval;
    ready_.push_back({{segment, count_ - 2, interval}, {start, trail_.t}, frames_.along(segment)});
  }

  const Method& method_ = *find_method("rrmf");
  double insertion_ = rrmf::default_insertion;
  /// How many points have been taken. The last two are `from_` and `to_`.
  std::size_t count_ = 0;
  Station from_, to_;
  rrmf::FrameCarrier frames_;
  Trail trail_;
  std::vector<StreamSegment> ready_;
};

Stream::Stream() : state_(std::make_unique<State>()) {}
Stream::Stream(Stream&&) noexcept = default;
Stream& Stream::operator=(Stream&&) noexcept = default;
Stream::~Stream() = default;

Result<Stream> Stream::with_insertion(double insertion) {
  Stream stream;
  if (auto failure = stream.state_->set_insertion(insertion)) return *failure;
  return stream;
}

Result<Stream::Segments> Stream::push(const Point& point) { return state_->push(point); }

Result<Stream::Segments> Stream::finish() { return state_->finish(); }

}  // namespace hodos
