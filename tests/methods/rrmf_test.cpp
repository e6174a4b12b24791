#include <hodos/solve.h>

#include "algebra/bernstein.h"
#include "algebra/preimage.h"
#include "support/designs.h"
#include "support/invariants.h"
#include "support/random.h"
#include "support/suite.h"

/// Also holds the rational frame to the general one.
#define VERIFY_RRMF(result) \
  VERIFY_SOLVED(result);    \
  VERIFY_AT_MOST(frame_error(*(result)), 1e-9)

namespace hodos::test {

class RrmfTest : public QObject {
  Q_OBJECT

  static constexpr double pi = std::numbers::pi;

  static Curve through(const std::vector<Vec3>& points) { return curve_through(points, "rrmf"); }

  /// `count` points of a curve on [0, end], with its tangents.
  static Curve sampled(const std::function<Vec3(double)>& point, double end, int count) {
    Curve curve{.method = "rrmf"};
    for (int k = 0; k < count; ++k) {
      const double u = end * k / (count - 1);
      curve.points.push_back({.position = point(u), .tangent = point(u + 1e-6) - point(u - 1e-6)});
    }
    return curve;
  }

  /// The greatest difference between the axes of the rational frame and of the general one, and
  /// the greatest defect in the condition that makes a quintic's frame rational.
  static double frame_error(const Solution& solution) {
    const Frames frames = frames_of(solution);
    double most = 0;
    for (std::size_t k = 0; k < solution.spline.size(); ++k) {
      const auto a = solution.spline.segment(k).preimage();
      double error = (star(a[1], a[1]) - star(a[0], a[2])).norm() / a[0].squared_norm();
      for (const double u : {0.0, 0.3, 0.55, 1.0}) {
        const Quaternion q = bernstein_value(solution.rational_frames[k], u).normalized();
        const Frame frame = frames.at({k, u});
        error = std::max((q.rotate(Vec3::UnitX()) - frame.tangent).norm() +
                             (q.rotate(Vec3::UnitY()) - frame.normal).norm(),
                         error);
      }
      if (std::isnan(error)) return error;
      most = std::max(most, error);
    }
    return most;
  }

  /// A walk that also runs straight, nearly straight, back and nearly back.
  static std::vector<Vec3> awkward_walk(Random& random, double unevenness, bool planar) {
    std::vector<Vec3> points{Vec3::Zero()};
    const auto deviate = [&] { return Vec3(random.vector().cwiseProduct(Vec3(1, 1, !planar))); };
    Vec3 direction = deviate().normalized();
    for (std::size_t k = random.integer(1, 20); k > 0; --k) {
      points.emplace_back(points.back() + std::pow(unevenness, random.uniform()) * direction);
      if (random.chance(0.2)) direction = -direction;
      if (random.chance(0.2)) continue;
      direction += deviate() * (random.chance(0.6) ? 1 : std::pow(10, random.uniform(-16, 0)));
      direction.normalize();
    }
    return points;
  }

 private slots:
  void the_papers_sampled_curves_have_their_lengths() {
    const auto helix = [](double u) { return Vec3(10 * std::sin(u), 10 * std::cos(u), -4 * u); };
    const auto torus = [](double u) {
      const double radius = 20 + 10 * std::cos(3 * u);
      return Vec3(radius * std::cos(u / 2), radius * std::sin(u / 2), 10 * std::sin(3 * u));
    };
    const auto spiral = [](double u) {
      return Vec3(std::log(u + 3) * std::sin(pi * u), std::log(u + 3) * std::cos(pi * u),
                  std::sqrt(u * u + 4 * u + 5));
    };
    for (const auto& [curve, length] : {std::pair{sampled(helix, 3.6 * pi, 6), 123.571939},
                                        {sampled(torus, 2 * pi, 16), 200.123248},
                                        {sampled(spiral, 6, 8), 34.77281}}) {
      const auto solution = solve(curve);
      VERIFY_RRMF(solution);
      VERIFY_NEAR(solution->spline.length(), length, 1e-5);
    }
  }

  void the_papers_streams_have_their_lengths() {
    const Curve six =
        through({{0, 0, 0}, {-5, 5, 2}, {0, 10, -2}, {8, 12, 5}, {15, 2, 3}, {2, 0, 7}});
    const Curve five = through({{0, 0, 0}, {5, 5, 10}, {8, 11, 9}, {5, 14, 3}, {2, 20, 7}});
    for (const auto& [curve, length] : {std::pair{six, 70.88932}, {five, 39.243296}}) {
      const auto solution = solve(curve);
      VERIFY_RRMF(solution);
      VERIFY_NEAR(solution->spline.length(), length, 1e-5);
    }
  }

  void the_papers_reversal_gets_its_inserted_point() {
    Curve curve = through({{0, 0, 0}, {-5, 5, 2}, {2, 2, 0}});
    for (const auto& [insertion, point] :
         {std::pair{0.125, Vec3(-2.2964, 8.605, 2.1803)}, {0.25, Vec3(0.4073, 12.21, 2.3605)}}) {
      curve.options["insertion"] = insertion;
      const auto solution = solve(curve);
      VERIFY_RRMF(solution);
      QCOMPARE(solution->spline.segments_of(1), (IndexRange{1, 3}));
      const Segment& after = solution->spline.segment(2);
      VERIFY_AT_MOST((after.start() - point).norm(), 2e-4);
      VERIFY_AT_MOST((after.tangent(0) - Vec3(0.889, -0.381, -0.254)).norm(), 1e-4);
    }
  }

  void random_streams_keep_the_invariants() {
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
      Random random(seed);
      const double scale = std::pow(10, random.uniform(-6, 6));
      const Vec3 origin = (random.chance(0.3) ? 1e6 : 0) * scale * random.vector();
      const double unevenness = std::pow(10, random.integer(0, 8));
      Curve curve{.method = "rrmf", .options = {{"insertion", 1 - random.uniform()}}};
      for (const Vec3& position : awkward_walk(random, unevenness, random.chance(0.3))) {
        Point point{.position = origin + scale * position, .corner = random.chance(0.1)};
        if (random.chance(0.15)) point.tangent = random.vector();
        curve.points.push_back(point);
      }
      if (random.chance(0.6)) {
        curve.points.edit(random.integer(0, curve.span_count())).normal = random.vector();
      }
      const auto solution = solve(curve);
      VERIFY_RRMF(solution);
    }
  }

  void every_first_tangent_and_preference_is_served_without_a_long_detour() {
    for (int tilt = 0; tilt <= 40; ++tilt) {
      for (int swing = 0; swing <= 20; ++swing) {
        const double tau = pi * tilt / 40, theta = pi * swing / 20;
        Curve curve = through({{0, 0, 0}, {1, 0, 0}});
        curve.points.edit(0).tangent = Vec3(std::cos(tau), std::sin(tau), 0);
        curve.points.edit(1).tangent = Vec3(1, std::cos(theta), std::sin(theta));
        const auto solution = solve(curve);
        VERIFY_RRMF(solution);
        VERIFY_AT_MOST(solution->spline.length(), 10);
      }
    }
  }

  void points_in_order_on_a_line_give_that_line() {
    for (const Vec3& step : {Vec3(-1, 0, 0), Vec3(0, 0, 1e-6), Vec3(1e6, -2e6, 3e5)}) {
      const auto solution = solve(through({0 * step, step, 1.001 * step, 50 * step, 51 * step}));
      VERIFY_RRMF(solution);
      QCOMPARE(solution->spline.size(), 4U);
      VERIFY_AT_MOST(distance_off_plane(solution->spline, step.unitOrthogonal()),
                     1e-13 * step.norm());
      VERIFY_NEAR(solution->spline.length() / step.norm(), 51, 1e-13);
    }
  }

  void the_curve_settles_onto_a_straight_run_after_a_turn() {
    std::vector<Vec3> points{{0, 2, 1}, {0, 1, 0}};
    for (int k = 0; k < 10; ++k) points.emplace_back(k, 0, 0);
    const auto solution = solve(through(points));
    VERIFY_RRMF(solution);
    for (std::size_t span = 3; span < 11; ++span) {
      VERIFY_NEAR(solution->spline.span_length(span), 1, 1e-14);
    }
  }

  void exact_reversals_turn_in_the_horizontal_within_two_chords() {
    for (const double insertion : {1e-300, 0.25, 1.0}) {
      Curve curve = through({{0, 0, 0}, {1, 0, 0}, {0, 0, 0}, {1, 0, 0}});
      curve.options["insertion"] = insertion;
      const auto solution = solve(curve);
      VERIFY_RRMF(solution);
      const Vec3 inserted = solution->spline.segment(2).start();
      VERIFY_AT_MOST((inserted - Vec3(1, -2 * insertion, 0)).norm(), 1e-5);
      QCOMPARE(distance_off_plane(solution->spline, Vec3::UnitZ()), 0.0);
    }
  }

  void planar_data_stays_planar() {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
      Random random(seed);
      std::vector<Vec3> points = awkward_walk(random, 100, true);
      const auto flat = solve(through(points));
      VERIFY_RRMF(flat);
      QCOMPARE(distance_off_plane(flat->spline, Vec3::UnitZ()), 0.0);

      // A stream knows a tilted plane once it has turned in it.
      points.insert(points.begin(), points[1].cross(Vec3::UnitZ()));
      const Quaternion tilt = random.quaternion().normalized();
      for (Vec3& point : points) point = tilt.rotate(point);
      const auto tilted = solve(through(points));
      VERIFY_RRMF(tilted);
      VERIFY_AT_MOST(distance_off_plane(tilted->spline, tilt.rotate(Vec3::UnitZ())),
                     1e-9 * tilted->spline.length());
    }
  }

  void a_planar_zigzag_does_not_wind_itself_up() {
    for (const double height : {0.1, 0.5, 1.0}) {
      std::vector<Vec3> points;
      for (int k = 0; k <= 50; ++k) points.emplace_back(k, height * (k % 2), 0);
      const auto solution = solve(through(points));
      VERIFY_RRMF(solution);
      // Shorter than semicircles on the chords.
      VERIFY_AT_MOST(solution->spline.length(), 50 * pi / 2 * std::hypot(1, height));
    }
  }

  void moving_turning_and_scaling_the_data_does_the_same_to_the_curve() {
    Random random(3);
    std::vector<Vec3> points = random.walk(40, 1.5, 10);
    const auto original = solve(through(points));
    VERIFY_OK(original);
    const Quaternion similarity = 3 * random.quaternion();
    const Vec3 shift = random.vector();
    for (Vec3& point : points) point = shift + similarity.rotate(point);
    std::vector<Piece> pieces = original->spline.pieces();
    for (Piece& piece : pieces) {
      piece.segment = piece.segment.turned(similarity)
                          .moved_to(shift + similarity.rotate(piece.segment.start()));
    }
    const auto moved = solve(through(points));
    VERIFY_OK(moved);
    VERIFY_AT_MOST(separation(moved->spline, Spline(pieces, false)),
                   1e-10 * moved->spline.length());
  }

  void corners_kink_and_hold_their_pins_on_the_way_out() {
    Curve curve = through({{0, 0, 0}, {1, 2, 3}, {0, 0, 0}, {4, 0, 0}, {4, 1, 1}});
    for (const std::size_t i : {1, 2, 3}) curve.points.edit(i).corner = true;
    curve.points.edit(3).tangent = Vec3(0, 0, 5);
    const auto solution = solve(curve);
    VERIFY_RRMF(solution);
    VERIFY_NEAR(solution->spline.arc_length({3, 0}), 2 * std::sqrt(14) + 4, 1e-13);
    VERIFY_AT_MOST((solution->spline.tangent({3, 0}) - Vec3::UnitZ()).norm(), 1e-15);
  }

  void the_frame_meets_the_first_normal_in_force() {
    Curve curve = through({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {3, 0, 0}});
    curve.points.edit(0).normal = Vec3(1, 0, 0);
    curve.points.edit(2).normal = Vec3(1, -1, 0);
    curve.points.edit(3).normal = Vec3(0, 0, 1);
    const auto solution = solve(curve);
    VERIFY_SOLVED(solution);
    for (const RationalFrame& frame : solution->rational_frames) {
      VERIFY_AT_MOST((frame.back().rotate(Vec3::UnitY()) + Vec3::UnitY()).norm(), 1e-14);
    }
  }

  void a_long_curve_reports_progress_and_can_be_cancelled() {
    const Curve curve = through(Random(4).walk(5000));
    std::vector<double> reports;
    const auto solution = solve(curve, {.progress = [&](double fraction) {
                                  reports.push_back(fraction);
                                  return true;
                                }});
    VERIFY_RRMF(solution);
    QVERIFY(reports.size() > 2 && std::is_sorted(reports.begin(), reports.end()));
    const auto cancelled = solve(curve, {.progress = [](double done) { return done < 0.5; }});
    QVERIFY(!cancelled && cancelled.failure().kind == Failure::Kind::cancelled);
  }

  void a_closed_curve_is_refused() {
    const auto solution = solve(curve_through({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, "rrmf", true));
    QVERIFY(!solution);
    VERIFY_CONTAINS(solution.failure().message(), "open curves only");
  }
};
HODOS_SUITE(RrmfTest)

}  // namespace hodos::test

#include "rrmf_test.moc"
