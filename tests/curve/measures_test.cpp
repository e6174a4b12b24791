#include <hodos/measures.h>

#include "support/splines.h"
#include "support/suite.h"

namespace hodos::test {

class MeasuresTest : public QObject {
  Q_OBJECT

  static std::vector<Location> grid(const Spline& spline, int steps) {
    std::vector<Location> places;
    for (std::size_t k = 0; k < spline.size(); ++k) {
      for (int step = 0; step <= steps; ++step) places.push_back({k, 1.0 * step / steps});
    }
    return places;
  }

  /// ∫κᵖ ds by Simpson's rule, from the classical formula for κ.
  static double simpson(const Spline& spline, int power) {
    constexpr int steps = 2000;
    double sum = 0;
    for (const auto& [k, u] : grid(spline, steps)) {
      const Vec3 v = spline.segment(k).derivative(u), a = spline.segment(k).derivative(u, 2);
      const double weight = u == 0 || u == 1 ? 1 : std::lround(u * steps) % 2 == 1 ? 4 : 2;
      sum += weight * std::pow(v.cross(a).norm() / std::pow(v.norm(), 3), power) * v.norm();
    }
    return sum / (3 * steps);
  }

  static double distance_to_chord(const Vec3& point, const Vec3& from, const Vec3& to) {
    const double along = (point - from).dot(to - from) / (to - from).squaredNorm();
    return (point - from - std::clamp(along, 0.0, 1.0) * (to - from)).norm();
  }

 private slots:
  void energy_and_rotation_match_a_plain_quadrature_at_any_scale() {
    const std::vector<Piece> pieces = random_pieces(1, 40);
    const Spline unit(pieces, false);
    const double energy = simpson(unit, 2), turns = simpson(unit, 1) / (2 * std::numbers::pi);
    for (const double scale : {1.0, 1e-6, 1e6, 1e-40, 1e40}) {
      const Spline spline(scaled(pieces, scale, Vec3(5e6, 0, 0)), false);
      VERIFY_NEAR(bending_energy(spline) * scale, energy, 1e-10 * energy);
      VERIFY_NEAR(rotation_index(spline), turns, 1e-10 * turns);
      VERIFY_NEAR(tightest_bend(spline).radius / scale, tightest_bend(unit).radius, 1e-12);
    }
  }

  void the_rotation_index_counts_both_sides_of_an_inflection() {
    // The tangent's angle is twice the preimage's, which swings out to atan(0.5) and back.
    const Segment wave(Vec3::Zero(), {1, 0, 0, 0}, {1, 0, 0, 1}, {1, 0, 0, 0});
    VERIFY_NEAR(rotation_index(wave), 2 * std::atan(0.5) / std::numbers::pi, 1e-12);
  }

  void corners_do_not_count_as_bending() {
    const Spline square = polygon({{0, 0, 0}, {1, 0, 0}, {1, 1, 1}, {0, 1, 1}});
    QCOMPARE(bending_energy(square) + rotation_index(square), 0.0);
    QVERIFY(std::isinf(tightest_bend(square).radius));
    QVERIFY(stretches_tighter_than(square, 1e9).empty());
  }

  void no_place_bends_tighter_than_the_tightest_bend() {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
      const Spline spline(random_pieces(seed, seed % 10 == 0 ? 70 : 1), false);
      const Bend bend = tightest_bend(spline);
      VERIFY_NEAR(bend.radius * spline.curvature(bend.at), 1, 1e-12);
      for (const Location at : grid(spline, 300)) {
        VERIFY_AT_MOST(bend.radius * spline.curvature(at), 1 + 1e-12);
      }
    }
  }

  void the_tight_stretches_are_just_those_below_the_radius() {
    const Spline spline(random_pieces(2, 70), false);
    const double radius = 1.2;
    const std::vector<Stretch> stretches = stretches_tighter_than(spline, radius);
    QVERIFY(stretches.size() > 10);
    double least = HUGE_VAL, reached = -1;
    for (const Stretch& stretch : stretches) {
      QVERIFY(reached < stretch.from && stretch.from < stretch.to);
      reached = stretch.to;
      least = std::min(least, stretch.least_radius);
    }
    VERIFY_NEAR(least, tightest_bend(spline).radius, 1e-12);
    for (const Location at : grid(spline, 200)) {
      if (at.u == 0 || at.u == 1) continue;
      const double s = spline.arc_length(at), here = 1 / spline.curvature(at);
      const auto holds = [&](const Stretch& stretch) { return stretch.from < s && s < stretch.to; };
      const auto found = std::find_if(stretches.begin(), stretches.end(), holds);
      QCOMPARE(found != stretches.end(), here < radius);
      if (here < radius) VERIFY_AT_MOST(found->least_radius, here * (1 + 1e-12));
    }
    QVERIFY(stretches_tighter_than(spline, 0.999 * least).empty());
    for (const double huge : {1e6, 1e30}) {
      const std::vector<Stretch> all = stretches_tighter_than(spline, huge);
      QVERIFY(all.size() == 1 && all[0].from == 0 && all[0].to == spline.length());
      VERIFY_NEAR(all[0].least_radius, least, 1e-12);
    }
  }

  void the_nearest_point_is_the_global_one() {
    const Spline spline(random_pieces(3, 100, true), false);
    const Box box = bounds(spline);
    std::vector<Vec3> points;
    for (const Location at : grid(spline, 50)) {
      points.push_back(spline.point(at));
      VERIFY_AT_MOST(box.exteriorDistance(points.back()), 1e-13);
    }
    Random random(4);
    for (int trial = 0; trial < 300; ++trial) {
      const Vec3& on_curve = points[random.integer(0, points.size() - 1)];
      VERIFY_AT_MOST(nearest_point(spline, on_curve).distance, 1e-12);
      const Vec3 query = on_curve + std::pow(10, random.uniform(-3, 3)) * random.vector();
      const Nearest nearest = nearest_point(spline, query);
      const Vec3 arm = spline.point(nearest.at) - query;
      VERIFY_NEAR(arm.norm(), nearest.distance, 1e-11);
      if (nearest.at.u > 0 && nearest.at.u < 1) {
        VERIFY_NEAR(arm.dot(spline.tangent(nearest.at)), 0, 1e-10);
      }
      double least = HUGE_VAL;
      for (const Vec3& point : points) least = std::min(least, (point - query).norm());
      VERIFY_AT_MOST(nearest.distance, least + 1e-11);
    }
  }

  void a_tessellation_keeps_its_tolerance_with_few_points() {
    const Spline spline(random_pieces(5, 35, true), false);
    for (const double tolerance : {1e-1, 1e-3, 1e-5}) {
      const std::vector<Location> places = tessellate(spline, tolerance);
      QVERIFY(spline.arc_length(places.front()) == 0);
      QVERIFY(spline.arc_length(places.back()) == spline.length());
      double most = 0;
      for (std::size_t k = 0; k + 1 < places.size(); ++k) {
        const auto [segment, from] = places[k];
        const double to = places[k + 1].segment == segment ? places[k + 1].u : 1;
        QVERIFY(from < to && (to < 1 || places[k + 1].u == 0 || k + 2 == places.size()));
        const Vec3 a = spline.point(places[k]), b = spline.point(places[k + 1]);
        for (const double share : {0.2, 0.4, 0.5, 0.6, 0.8}) {
          const Vec3 point = spline.point({segment, std::lerp(from, to, share)});
          most = std::max(most, distance_to_chord(point, a, b));
        }
      }
      VERIFY_AT_MOST(most, tolerance);
      VERIFY_AT_MOST(tolerance / 2, most);
    }
    QCOMPARE(tessellate(Segment::line({1e6, 0, 0}, {0, 2, 3}), 1e-6).size(), 2U);
  }
};
HODOS_SUITE(MeasuresTest)

}  // namespace hodos::test

#include "measures_test.moc"
