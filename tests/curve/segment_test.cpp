#include <hodos/measures.h>

#include "algebra/bernstein.h"
#include "algebra/preimage.h"
#include "algebra/quadrature.h"
#include "support/random.h"
#include "support/suite.h"

namespace hodos::test {

class SegmentTest : public QObject {
  Q_OBJECT

  static std::vector<Segment> random_segments() {
    Random random(1);
    std::vector<Segment> segments;
    for (int k = 0; k < 20; ++k) {
      const Quaternion a = random.quaternion(), b = random.quaternion(), c = random.quaternion();
      segments.emplace_back(random.vector(), a, b);
      segments.emplace_back(random.vector(), a, b, c);
    }
    return segments;
  }

 private slots:
  void roots_are_accurate_in_every_direction() {
    Random random(2);
    for (const Vec3& v : {Vec3(-2, 0, 0), Vec3(-1, 1e-9, -1e-12), Vec3(3, 0, 0), random.vector()}) {
      VERIFY_AT_MOST((star(star_root(v), star_root(v)) - v).norm(), 1e-15 * v.norm());
    }
  }

  void points_lie_on_the_bezier_curve_and_derivatives_match_differences() {
    const double u = 0.37, h = 1e-5;
    for (const Segment& s : random_segments()) {
      VERIFY_AT_MOST((s.point(u) - bernstein_value(s.control_points(), u)).norm(), 1e-13);
      VERIFY_AT_MOST((s.end() - s.control_points().back()).norm(), 1e-13);
      VERIFY_AT_MOST((s.derivative(u) - (s.point(u + h) - s.point(u - h)) / (2 * h)).norm(), 1e-7);
      for (int order = 1; order <= 5; ++order) {
        const Vec3 difference = (s.derivative(u + h, order) - s.derivative(u - h, order)) / (2 * h);
        VERIFY_AT_MOST((s.derivative(u, order + 1) - difference).norm(), 1e-6);
      }
    }
  }

  void curvature_and_torsion_follow_the_classical_formulas() {
    for (const Segment& s : random_segments()) {
      const Vec3 v = s.derivative(0.6), cross = v.cross(s.derivative(0.6, 2));
      const double curvature = cross.norm() / std::pow(v.norm(), 3);
      const double torsion = cross.dot(s.derivative(0.6, 3)) / cross.squaredNorm();
      VERIFY_NEAR(s.curvature(0.6), curvature, 1e-11 * curvature);
      VERIFY_AT_MOST((s.curvature_vector(0.6) - cross.cross(v) / std::pow(v.norm(), 4)).norm(),
                     1e-11 * curvature);
      VERIFY_NEAR(s.torsion(0.6), torsion, 1e-10 * std::abs(torsion));
    }
  }

  void arc_length_is_exact_and_inverts() {
    for (const Segment& s : random_segments()) {
      const auto speed = [&](double u) { return s.derivative(u).norm(); };
      VERIFY_NEAR(s.length(), gauss_integral(speed, 0, 1), 1e-13);
      VERIFY_NEAR(s.length(0.3), gauss_integral(speed, 0, 0.3), 1e-13);
      VERIFY_NEAR(s.parameter_at(s.length(0.3)), 0.3, 1e-13);
    }
  }

  void a_part_retraces_the_segment_either_way() {
    for (const Segment& s : random_segments()) {
      VERIFY_AT_MOST((s.part(0.2, 0.7).point(0.4) - s.point(0.4)).norm(), 1e-13);
      VERIFY_AT_MOST((s.part(0.9, 0.4).point(0.2) - s.point(0.8)).norm(), 1e-13);
    }
  }

  void a_line_has_no_curvature_torsion_or_energy() {
    const Segment line = Segment::line({1, 2, 3}, {-4, 0, 5});
    VERIFY_AT_MOST((line.end() - Vec3(-4, 0, 5)).norm(), 1e-14);
    QCOMPARE(line.curvature(0.5), 0.0);
    QCOMPARE(line.torsion(0.5), 0.0);
    QCOMPARE(bending_energy(line), 0.0);
  }

  void measures_resolve_a_near_cusp() {
    // For the preimage x + εk, with x from -1 to 1, the integrals have closed forms.
    const double e = 1e-3, swing = 2 * std::atan(1 / e), q = 1 + e * e;
    const Segment s(Vec3::Zero(), {-1, 0, 0, e}, {1, 0, 0, e});
    const double energy = 4 / (q * q) + 6 / (e * e * q) + 3 * swing / (e * e * e);
    VERIFY_NEAR(bending_energy(s), energy, 1e-9 * energy);
    VERIFY_NEAR(rotation_index(s), swing / std::numbers::pi, 1e-9);
    const Bend bend = tightest_bend(Spline({{s}}, false));
    VERIFY_NEAR(bend.radius, e * e * e / 4, 1e-9 * e * e * e);
    VERIFY_NEAR(bend.at.u, 0.5, 1e-7);
  }
};
HODOS_SUITE(SegmentTest)

}  // namespace hodos::test

#include "segment_test.moc"
