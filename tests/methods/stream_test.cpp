#include <hodos/stream.h>

#include "support/random.h"
#include "support/suite.h"

namespace hodos::test {

class StreamTest : public QObject {
  Q_OBJECT

  template <class T>
  static std::string refusal(const Result<T>& result) {
    return result ? "accepted" : result.failure().message();
  }

 private slots:
  void each_span_comes_one_point_later_and_is_that_of_solve() {
    Curve curve = curve_through(Random(1).walk(300, 2, 10), "rrmf");
    curve.options["insertion"] = 0.5;
    curve.points.edit(0).normal = Vec3(0, 1, 1);
    curve.points.edit(7).tangent = Vec3(0, 1, 0);
    curve.points.edit(9).corner = true;
    const auto solution = solve(curve);
    VERIFY_OK(solution);
    const Spline& spline = solution->spline;
    QVERIFY(spline.size() > spline.span_count());

    Stream stream = *Stream::with_insertion(0.5);
    for (int use = 0; use < 2; ++use) {
      std::size_t k = 0;
      for (std::size_t i = 0; i <= curve.points.size(); ++i) {
        const auto ready = i < curve.points.size() ? stream.push(curve.points[i]) : stream.finish();
        VERIFY_OK(ready);
        QCOMPARE(ready->size(), i < 2 ? 0 : spline.segments_of(i - 2).size());
        for (const auto& [piece, t, frame] : *ready) {
          QVERIFY(piece == spline.piece(k) && frame == solution->rational_frames[k]);
          VERIFY_NEAR(t[0], spline.knot(k), 1e-14 * t[0]);
          VERIFY_NEAR(t[1], spline.knot(k + 1), 1e-14 * t[1]);
          ++k;
        }
      }
    }
  }

  void a_refused_point_is_named_and_leaves_the_stream_as_it_was() {
    Stream stream;
    QVERIFY(stream.push({.position = Vec3(1, 0, 0)}));
    VERIFY_CONTAINS(refusal(stream.finish()), "needs at least 2 points, and this one has 1");
    VERIFY_CONTAINS(refusal(stream.push({.position = Vec3(1, 0, 0)})),
                    "point 2: it repeats point 1");
    VERIFY_CONTAINS(refusal(stream.push({.position = Vec3(NAN, 0, 0)})),
                    "point 2: position is not finite");
    VERIFY_CONTAINS(refusal(stream.push({})), "point 2: method rrmf needs its position");
    VERIFY_CONTAINS(refusal(stream.push({.position = Vec3(2, 0, 0), .tangent = Vec3::Zero()})),
                    "point 2: tangent is zero");
    QVERIFY(stream.push({.position = Vec3(1, 2, 0)}));
    const auto last = stream.finish();
    VERIFY_OK(last);
    QCOMPARE(last->size(), 1U);
    VERIFY_AT_MOST((last->front().piece.segment.point(0.5) - Vec3(1, 1, 0)).norm(), 1e-14);
  }

  void an_insertion_out_of_range_is_refused() {
    for (const double insertion : {0.0, 1.5, std::nan("")}) {
      VERIFY_CONTAINS(refusal(Stream::with_insertion(insertion)), "above 0 and at most 1");
    }
  }
};
HODOS_SUITE(StreamTest)

}  // namespace hodos::test

#include "stream_test.moc"
