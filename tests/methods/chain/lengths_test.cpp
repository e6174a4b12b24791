#include "methods/chain/chain_support.h"

namespace hodos::test {

/// Methods `lengths` and `derivatives`, on the figures of Huard, Farouki, Sprynski and Biard 2014.
class LengthsTest : public QObject {
  Q_OBJECT

  static double cubic_distance(const Spline& spline) {
    double sum = 0;
    for (const Piece& piece : spline.pieces()) {
      const auto a = piece.segment.preimage();
      sum += 4 * (a[0] - 2 * a[1] + a[2]).squared_norm();
    }
    return sum;
  }

  static Curve figure_5() {
    return curve_through({{1, 1, 0}, {0, 4, 3}, {2, 4, 2}, {3, 3, 3}}, "lengths");
  }
  static Curve figure_7() {
    return curve_through({{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 1, 1}}, "lengths");
  }

  static Curve by_derivatives(const std::vector<Vec3>& derivatives,
                              const std::vector<double>& lengths) {
    Curve curve{.method = "derivatives"};
    for (const Vec3& derivative : derivatives) curve.points.push_back({.tangent = derivative});
    return with_lengths(curve, lengths);
  }

 private slots:
  void reach_the_papers_figures() {
    const Curve figure_6 =
        curve_through({{1, 1, 0}, {0, 4, 3}, {2, 1, 1}, {2, 4, 2}, {3, 3, 3}}, "lengths");
    const std::vector<std::pair<Curve, double>> cases{
        {helix_design(6, "lengths", 0.99), 10.06},
        {helix_design(6, "lengths"), 0.691},
        {helix_design(6, "lengths", 1.01), 10.76},
        {helix_design(20, "lengths"), 0.1},
        {with_lengths(figure_5(), {4.9, 2.9, 2}), 36.11},
        {with_lengths(figure_5(), {4.9, 2.5, 2}), 5.29},
        {with_lengths(figure_6, {6.3, 5, 3.9, 2.75}), 50.07},
        {with_lengths(figure_7(), {1.1, 2, 10}), 429.7},
        {with_lengths(figure_5(), {9.25, 4.75, 3.7}), 513.5},
        {helix_design(6, "derivatives"), 0.6},
        {by_derivatives({{2, 1, 1}, {1, 1, 1}, {0, 1, 0}, {1, 0.5, 0.5}}, {2, 1.4, 1}), 4.07},
        {by_derivatives({{-2, -1, -1}, {1, 0.5, 0.5}, {0, 1, 0.5}, {0, -1, -0.5}}, {1.2, 1.4, 0.7}),
         9.44},
        {by_derivatives({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, {1, 1, 1}), 3.08}};
    for (const auto& [curve, most] : cases) {
      const auto solution = solve(curve);
      VERIFY_SOLVED(solution);
      VERIFY_AT_MOST(cubic_distance(solution->spline), most);
    }
  }

  void any_lengths_may_be_free() {
    Curve curve = figure_7();
    const auto free = solve(curve);
    VERIFY_SOLVED(free);
    VERIFY_NEAR(free->spline.span_length(0), 1.15, 0.01);
    VERIFY_NEAR(free->spline.span_length(1), 1.08, 0.01);
    curve.points.edit(1).length = 1.3;
    for (const bool closed : {false, true}) {
      curve.closed = closed;
      const auto some = solve(curve);
      VERIFY_SOLVED(some);
    }
    const auto ribbon = solve(by_derivatives({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {1}));
    VERIFY_SOLVED(ribbon);
  }

  void unit_tangents_are_scaled_by_the_lengths_beside_them() {
    Curve curve = by_derivatives({{1, 0, 0}, {5, 5, 0}, {0, 1, 1}}, {2, 3});
    curve.options["tangents"] = "unit";
    const auto solution = solve(curve);
    VERIFY_SOLVED(solution);
    VERIFY_NEAR(solution->spline.speed(solution->spline.at_point(1)), 2.5, 1e-9);
  }

  void a_failure_names_a_span_and_the_way_out() {
    VERIFY_CONTAINS(why_unsolved(with_lengths(figure_7(), {1.1, 0.9, 1.1})),
                    "span 2: length 0.9 is shorter");
    // Two straight spans cannot meet at an angle.
    const std::string why = why_unsolved(with_lengths(figure_7(), {1, 1}));
    QVERIFY2(why.starts_with("span 1") || why.starts_with("span 2"), why.c_str());
    VERIFY_CONTAINS(why, "method smooth");
  }

  void planar_pins_keep_to_their_plane_or_draw_a_note() {
    const auto on_circle = [](double u) { return Vec3(std::cos(u), std::sin(u), 0); };
    Curve curve = curve_through(sampled(on_circle, 0, 5, 8), "lengths");
    curve.points.edit(3).length = 0.72;
    const auto flat = solve(curve);
    VERIFY_SOLVED(flat);
    QCOMPARE(distance_off_plane(flat->spline, Vec3::UnitZ()), 0.0);
    QVERIFY(notes_on(*flat).empty());

    const auto lifted = solve(with_lengths(curve, {0.72, 0.73, 0.72, 0.74, 0.72, 0.73, 0.72}));
    VERIFY_SOLVED(lifted);
    QVERIFY(distance_off_plane(lifted->spline, Vec3::UnitZ()) > 1e-3);
    VERIFY_CONTAINS(notes_on(*lifted).at(0).text, "leaves it");
  }
};

HODOS_SUITE(LengthsTest)

}  // namespace hodos::test

#include "lengths_test.moc"
