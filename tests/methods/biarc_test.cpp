#include "methods/biarc/family.h"
#include "methods/hermite_support.h"

namespace hodos::test {

class BiarcTest : public QObject {
  Q_OBJECT

  static constexpr double pi = std::numbers::pi;

  static Curve one_span(const Vec3& chord, const Vec3& d0, const Vec3& d1, Options options = {}) {
    return {
        .method = "biarc",
        .options = std::move(options),
        .points = {{.position = Vec3::Zero(), .tangent = d0}, {.position = chord, .tangent = d1}}};
  }

  static Options least(const std::string& measure, bool over_angles = false) {
    return {{"optimize", measure}, {"optimize_angles", over_angles}};
  }

  /// Examples 5 and 6 of Bastl et al. 2014.
  static Curve example_5(Options options = {}) {
    return one_span({-2, 2, 5}, {0, -13, 20}, {4, 13, -20}, std::move(options));
  }

  static Curve random_design(Random& random, bool planar) {
    const bool closed = random.chance(0.3);
    Curve curve = curve_through(random.walk(random.integer(closed ? 3 : 2, 12),
                                            random.uniform(0.1, 3), random.uniform(1, 30), planar),
                                "biarc", closed);
    const double pinned = random.uniform(0, 1.5);
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      Point& point = curve.points.edit(i);
      if (random.chance(pinned)) point.tangent = random.uniform(0.5, 10) * random.vector();
      if (planar && point.tangent) point.tangent->z() = 0;
      if (random.chance(0.3)) point.knot = random.uniform(0.02, 0.98);
      if (!planar && random.chance(0.2)) point.alpha = random.uniform(-4, 4);
      if (!planar && random.chance(0.2)) point.beta = random.uniform(-4, 4);
      point.corner = random.chance(0.1);
    }
    return curve;
  }

 private slots:
  void finds_the_papers_best_knots() {
    const auto shortest = solve(example_5(least("length")));
    VERIFY_SOLVED(shortest);
    VERIFY_NEAR(shortest->spline.length(), 11.26331, 1e-5);
    VERIFY_NEAR(*shortest->spans[0].knot, 0.83046, 1e-4);
    const auto fairest = solve(example_5(least("energy")));
    VERIFY_SOLVED(fairest);
    VERIFY_NEAR(bending_energy(fairest->spline), 2.26853, 1e-5);
    VERIFY_NEAR(*fairest->spans[0].knot, 0.13125, 1e-4);
  }

  void finds_the_best_angles() {
    const auto shortest = solve(example_5(least("length", true)));
    VERIFY_SOLVED(shortest);
    VERIFY_NEAR(shortest->spline.length(), 10.91739, 1e-5);
    const SpanChoice& choice = shortest->spans[0];
    VERIFY_NEAR(std::remainder(*choice.alpha - *choice.beta, 2 * pi), -1.02878, 1e-4);
    const auto fairest = solve(example_5(least("energy", true)));
    VERIFY_SOLVED(fairest);
    VERIFY_NEAR(bending_energy(fairest->spline), 1.13373, 1e-5);
    VERIFY_NEAR(*fairest->spans[0].knot, 0.0866, 1e-4);
  }

  void keeps_pinned_parameters_even_when_optimising() {
    Curve curve = example_5(least("energy"));
    curve.points.edit(0).knot = 0.72672;
    VERIFY_NEAR(bending_energy(solve(curve)->spline), 2.84321, 1e-5);
    curve.options = least("energy", true);
    curve.points.edit(0).knot = 0.71053;
    curve.points.edit(0).alpha = 1.03459;
    VERIFY_AT_MOST(bending_energy(solve(curve)->spline), 1.45943);
    QCOMPARE(*solve(curve)->spans[0].alpha, 1.03459);
    curve.points.edit(0).beta = 5.13187;
    VERIFY_NEAR(bending_energy(solve(curve)->spline), 1.45943, 1e-5);
  }

  void no_random_shape_beats_the_optimum() {
    Random random(1);
    for (int trial = 0; trial < 40; ++trial) {
      const bool over_angles = trial % 2 == 0, by_length = trial % 4 < 2;
      const Curve curve = one_span(random.vector(), 3 * random.vector(), 3 * random.vector(),
                                   least(by_length ? "length" : "energy", over_angles));
      const auto best = solve(curve);
      VERIFY_SOLVED(best);
      const auto measure = by_length ? length_of : energy_of;
      const double found = measure(solved_span(*best, 0).arcs);
      const BiarcFamily family(Estimates(curve), 0);
      const double reach = over_angles ? pi : 0;
      for (int k = 0; k < 2000; ++k) {
        const ArcPair arcs =
            family.at({random.uniform(least_knot, greatest_knot), random.uniform(-reach, reach),
                       random.uniform(-reach, reach)});
        if (!has_cusp(arcs)) VERIFY_AT_MOST(found, measure(arcs) * (1 + 1e-8));
      }
    }
  }

  void solves_the_papers_three_spans() {
    const auto solution =
        solve({.method = "biarc",
               .points = {{.position = Vec3(0, 0, 0), .tangent = Vec3(1, -1, -1)},
                          {.position = Vec3(1, 1, 1), .tangent = Vec3(-1, 2, 3)},
                          {.position = Vec3(2, 2, 1), .tangent = Vec3(2, 0, 0)},
                          {.position = Vec3(4, -1, -0.5), .tangent = Vec3(-1, -1, -3)}}});
    VERIFY_SOLVED(solution);
    QCOMPARE(solution->spline.size(), 6U);
    QCOMPARE(solution->spline.segment(3).degree(), 3);
    QCOMPARE(solution->spline.knot(6), 3.0);
  }

  void solves_a_thousand_random_designs() {
    Random random(2);
    for (int trial = 0; trial < 1000; ++trial) {
      const bool planar = trial % 3 == 0;
      Curve curve = random_design(random, planar);
      if (trial % 20 == 0)
        curve.options = least(trial % 40 ? "length" : "energy", trial % 100 < 40);
      const Quaternion turn = random.quaternion().normalized();
      const auto solution = solve(placed(curve, turn));
      VERIFY_SOLVED(solution);
      if (!planar) continue;
      VERIFY_AT_MOST(distance_off_plane(solution->spline, turn.rotate(Vec3::UnitZ())),
                     1e-10 * solution->spline.length());
    }
  }

  void is_the_same_in_any_position_and_at_any_scale() {
    Random random(3);
    for (int trial = 0; trial < 30; ++trial) {
      const Curve curve = random_design(random, false);
      const double length = solve(curve)->spline.length();
      for (const double scale : {1e-6, 1.0, 1e6}) {
        const auto moved = solve(
            placed(curve, random.quaternion().normalized(), scale, 1e6 * scale * Vec3(1, 2, 3)));
        VERIFY_SOLVED(moved);
        VERIFY_NEAR(moved->spline.length() / scale, length, 1e-7 * length);
      }
    }
  }

  void degenerate_planar_data_stays_in_its_plane() {
    const Vec3 x = Vec3::UnitX(), y = Vec3::UnitY();
    const std::vector<std::pair<Vec3, Vec3>> ends{{{2, 2, 0}, {2, 2.0 / 3, 0}},
                                                  {y, -y},
                                                  {x, -x},
                                                  {-x, x},
                                                  {-x, -x},
                                                  {x, -2 * x},
                                                  {y, -3 * y},
                                                  {4 * x, 4 * x},
                                                  {9 * x, 9 * x},
                                                  {x + y, -x - y}};
    Random random(4);
    for (const auto& [d0, d1] : ends) {
      for (const Options& options : {Options(), least("length", true), least("energy", true)}) {
        Curve curve = one_span(x, d0, d1, options);
        curve.points.push_back({.position = Vec3(3, 2, 0)});
        for (const Quaternion& turn : {Quaternion{1, 0, 0, 0}, random.quaternion().normalized()}) {
          const auto solution = solve(placed(curve, turn));
          VERIFY_SOLVED(solution);
          VERIFY_AT_MOST(distance_off_plane(solution->spline, turn.rotate(Vec3::UnitZ())), 1e-12);
        }
      }
    }
  }

  void straight_data_gives_a_line_without_a_cusp() {
    const Vec3 chord(2, -3, 6);
    for (const double speed : {0.01, 1.0, 2.9, 3.0, 3.5}) {
      for (const Options& options : {Options(), least("energy"), least("length", true)}) {
        const auto line = solve(one_span(chord, speed * chord, speed * chord, options));
        VERIFY_SOLVED(line);
        VERIFY_NEAR(line->spline.length(), 7, 1e-12);
        QCOMPARE(*line->spans[0].knot, 0.5);
      }
    }
    const auto uneven = solve(curve_through({0 * chord, chord, 1.01 * chord, 9 * chord}, "biarc"));
    VERIFY_SOLVED(uneven);
    VERIFY_NEAR(uneven->spline.length(), 63, 1e-12);
  }

  void a_cusp_that_is_pinned_is_refused() {
    Curve curve = one_span({1, 0, 0}, {3, 0, 0}, {3, 0, 0});
    curve.points.edit(0).alpha = curve.points.edit(0).beta = 0;
    const auto solution = solve(curve);
    QVERIFY(!solution);
    QCOMPARE(solution.failure().kind, Failure::Kind::no_solution);
    VERIFY_CONTAINS(solution.failure().message(), "span 1: the curve would come to a stop");
  }

  void points_alone_give_a_fair_curve() {
    for (const bool closed : {true, false}) {
      const auto circle = solve(curve_through(points_on_circle(8, 5), "biarc", closed));
      VERIFY_SOLVED(circle);
      VERIFY_NEAR(circle->spline.length(), (closed ? 8 : 7) * 10 * pi / 8, 5e-3);
      VERIFY_AT_MOST(4.8, tightest_bend(circle->spline).radius);
    }
    const auto reversal =
        solve(curve_through({{0, 0, 0}, {1, 0, 0}, {0, 0, 0}, {0, 0, 1}}, "biarc"));
    VERIFY_SOLVED(reversal);
    VERIFY_AT_MOST(distance_off_plane(reversal->spline, Vec3::UnitY()), 1e-14);
    VERIFY_AT_MOST(0.05, tightest_bend(reversal->spline).radius);
  }

  void corners_cut_the_estimates() {
    Curve square = curve_through(points_on_circle(4, 1), "biarc", true);
    for (std::size_t i = 0; i < 4; ++i) square.points.edit(i).corner = true;
    VERIFY_NEAR(solve(square)->spline.length(), 4 * std::sqrt(2), 1e-14);
    square.points.edit(0).tangent = Vec3(0, 1, 0);
    const auto bowed = solve(square);
    VERIFY_SOLVED(bowed);
    VERIFY_NEAR(bowed->spline.span_length(3), std::sqrt(2), 1e-14);
  }

  void an_edit_redoes_only_the_spans_whose_data_changed() {
    Random random(5);
    Curve curve = curve_through(random.walk(200), "biarc", true);
    curve.options = least("energy");
    Solution shown = *solve(curve);
    const auto expect_redone = [&](std::size_t spans) {
      const auto next = solve(curve, {.previous = &shown});
      VERIFY_SOLVED(next);
      QCOMPARE(changed_span_count(*next, shown), spans);
      VERIFY_AT_MOST(separation(next->spline, solve(curve)->spline), 1e-11);
      shown = *next;
    };
    *curve.points.edit(0).position += Vec3(0.1, 0.2, 0);
    expect_redone(4);
    curve.points.edit(70).tangent = Vec3(1, 0, 0);
    expect_redone(2);
    curve.points.edit(199).knot = 0.2;
    expect_redone(1);
    for (std::size_t i = 0; i < 120; i += 10) curve.points.edit(i).alpha = 0.3;
    expect_redone(12);
    curve.options = least("length");
    expect_redone(200);
  }

  void reports_progress_and_can_be_cancelled() {
    const Curve curve = curve_through(Random(6).walk(20'000), "biarc");
    const auto stopped = solve(curve, {.progress = [](double done) { return done < 0.5; }});
    QVERIFY(!stopped);
    QCOMPARE(stopped.failure().kind, Failure::Kind::cancelled);
  }
};
HODOS_SUITE(BiarcTest)

}  // namespace hodos::test

#include "biarc_test.moc"
