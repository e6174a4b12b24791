#include <hodos/solve.h>

#include "support/splines.h"
#include "support/suite.h"

namespace hodos::test {

class BSplineFormTest : public QObject {
  Q_OBJECT

  /// The greatest distance from the spline, by de Boor's algorithm, as a fraction of its length.
  /// Infinite if the knots and the control points do not go together.
  static double error_of(const BSpline& form, const Spline& spline) {
    const auto degree = static_cast<std::size_t>(form.degree);
    if (form.knots.size() != spline.size() + 1) return HUGE_VAL;
    std::vector<double> t;
    for (std::size_t k = 0; k < form.knots.size(); ++k) {
      if (k > 0 && !(form.knots[k] > form.knots[k - 1])) return HUGE_VAL;
      t.insert(t.end(), form.multiplicities.at(k), form.knots[k]);
    }
    if (t.size() != form.control_points.size() + degree + 1) return HUGE_VAL;
    double most = 0;
    for (std::size_t k = 0, first = 0; k < spline.size(); first += form.multiplicities[++k]) {
      for (const double u : {0.0, 0.1, 0.3, 0.5, 0.8, 1.0}) {
        const double x = std::lerp(form.knots[k], form.knots[k + 1], u);
        const Vec3* net = form.control_points.data() + first;
        std::vector<Vec3> d(net, net + degree + 1);
        for (std::size_t r = 1; r <= degree; ++r) {
          for (std::size_t j = degree; j >= r; --j) {
            const double low = t[first + j],
                         share = (x - low) / (t[first + j + degree + 1 - r] - low);
            d[j] = (1 - share) * d[j - 1] + share * d[j];
          }
        }
        const double error = (d.back() - spline.point({k, u})).norm() / spline.length();
        if (std::isnan(error)) return error;
        most = std::max(most, error);
      }
    }
    return most;
  }

  /// Clamped ends around `count` knots of one multiplicity.
  static std::vector<int> clamped(int degree, std::size_t count, int multiplicity) {
    std::vector<int> all(count + 2, multiplicity);
    all.front() = all.back() = degree + 1;
    return all;
  }

 private slots:
  void a_c2_quintic_spline_has_triple_knots_at_its_own_parameters() {
    for (const bool closed : {false, true}) {
      for (const double unevenness : {1.0, 100.0}) {
        const auto solution =
            solve(curve_through(Random(1).walk(40, 0.6, unevenness), "bspline", closed));
        VERIFY_OK(solution);
        const Spline& spline = solution->spline;
        const BSpline form = to_bspline(spline);
        QCOMPARE(form.multiplicities, clamped(5, spline.size() - 1, 3));
        VERIFY_AT_MOST(error_of(form, spline), 1e-12);
        VERIFY_NEAR(form.knots[20], spline.knot(20), 1e-12 * spline.knot(20));
      }
    }
  }

  void a_c1_cubic_spline_has_double_knots() {
    const auto solution = solve(curve_through(Random(2).walk(20, 0.6, 3), "biarc"));
    VERIFY_OK(solution);
    const BSpline form = to_bspline(solution->spline);
    QCOMPARE(form.multiplicities, clamped(3, 37, 2));
    VERIFY_AT_MOST(error_of(form, solution->spline), 1e-12);
  }

  void a_split_segment_is_c2_at_any_ratio() {
    const Segment whole(Vec3(1, 2, 3), {1, 0.2, 0, 0}, {1, 0, 1, 0}, {0.5, 0, 1, 1});
    for (const double u : {1e-3, 0.5, 0.999}) {
      const Spline spline({{whole.part(0, u), 0, u}, {whole.part(u, 1), 0, 1 - u}}, false);
      QCOMPARE(to_bspline(spline).multiplicities, clamped(5, 1, 3));
      VERIFY_AT_MOST(error_of(to_bspline(spline), spline), 1e-12);
    }
  }

  void a_jump_in_speed_is_spaced_out_and_cubics_are_raised() {
    const Spline spline(random_pieces(3, 12), false);
    const BSpline form = to_bspline(spline);
    QCOMPARE(form.multiplicities, clamped(5, 11, 4));
    VERIFY_AT_MOST(error_of(form, spline), 1e-12);
  }

  void respacing_never_runs_away() {
    // Each segment ends four times as fast as the next one starts.
    std::vector<Piece> pieces;
    Vec3 start = Vec3::Zero();
    for (std::size_t k = 0; k < 500; ++k) {
      pieces.push_back({Segment(start, {1, 0, 0, 0}, {1, 0, 0.5, 0}, {2, 0, 0, 0}), k});
      start = pieces.back().segment.end();
    }
    const Spline spline(pieces, false);
    const BSpline form = to_bspline(spline);
    VERIFY_AT_MOST(error_of(form, spline), 1e-12);
    for (std::size_t k = 0; k < 500; ++k) VERIFY_AT_MOST(0.01, form.knots[k + 1] - form.knots[k]);
  }

  void a_corner_has_the_degree_as_its_multiplicity() {
    const Spline triangle = polygon({{0, 0, 0}, {1, 0, 0}, {0, 1, 1}});
    QCOMPARE(to_bspline(triangle).multiplicities, clamped(5, 2, 5));
    VERIFY_AT_MOST(error_of(to_bspline(triangle), triangle), 1e-12);
    const Spline mixed(random_pieces(4, 100, true), false);
    VERIFY_AT_MOST(error_of(to_bspline(mixed), mixed), 1e-12);
  }
};
HODOS_SUITE(BSplineFormTest)

}  // namespace hodos::test

#include "bspline_form_test.moc"
