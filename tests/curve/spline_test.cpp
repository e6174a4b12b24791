#include <hodos/frames.h>
#include <hodos/measures.h>

#include "support/splines.h"
#include "support/suite.h"

namespace hodos::test {

class SplineTest : public QObject {
  Q_OBJECT

  /// On both sides of each edge of the storage's blocks.
  static constexpr std::array<std::size_t, 6> sizes{1, 31, 32, 33, 64, 100};

 private slots:
  void an_empty_spline_measures_nothing() {
    const Spline spline;
    QVERIFY(spline.empty() && spline.pieces().empty() && bounds(spline).isEmpty());
    QCOMPARE(spline.span_count(), 0U);
    QCOMPARE(spline.length() + bending_energy(spline) + rotation_index(spline), 0.0);
    QVERIFY(std::isinf(tightest_bend(spline).radius));
    QVERIFY(std::isinf(nearest_point(spline, Vec3::Zero()).distance));
    QVERIFY(tessellate(spline, 1).empty() && to_bspline(spline).control_points.empty());
  }

  void spans_lengths_and_knots_add_up() {
    for (const std::size_t size : sizes) {
      const std::vector<Piece> pieces = random_pieces(size, size);
      const Spline spline(pieces, false);
      QVERIFY(spline.pieces() == pieces);
      double length = 0, knot = 0;
      std::size_t k = 0;
      for (std::size_t span = 0; span < spline.span_count(); ++span) {
        const std::size_t first = k;
        const double before = length;
        for (; k < size && pieces[k].span == span; ++k) {
          VERIFY_NEAR(spline.arc_length({k, 0}), length, 1e-12);
          VERIFY_NEAR(spline.knot(k), knot, 1e-12);
          length += pieces[k].segment.length();
          knot += pieces[k].interval;
        }
        QCOMPARE(spline.segments_of(span), (IndexRange{first, k}));
        QCOMPARE(spline.at_point(span).segment, first);
        VERIFY_NEAR(spline.span_length(span), length - before, 1e-12);
      }
      QCOMPARE(k, size);
      VERIFY_NEAR(spline.length(), length, 1e-12);
      VERIFY_NEAR(spline.knot(size), knot, 1e-12);
      QVERIFY(spline.arc_length(spline.at_point(spline.span_count())) == spline.length());
    }
  }

  void locating_inverts_arc_length_and_a_joint_belongs_to_the_later_segment() {
    const Spline spline(random_pieces(1, 200), false);
    for (std::size_t k = 0; k < spline.size(); ++k) {
      for (const double u : {0.0, 1e-6, 0.4, 0.999}) {
        const Location found = spline.locate(spline.arc_length({k, u}));
        QCOMPARE(found.segment, k);
        VERIFY_NEAR(found.u, u, 1e-12);
      }
    }
    const Location before = spline.locate(-1), after = spline.locate(1e300);
    QVERIFY(before.segment == 0 && before.u == 0 && after.segment == 199 && after.u == 1);
  }

  void derivatives_are_in_the_splines_parameter() {
    const Spline spline(random_pieces(2, 3), false);
    const double dt = 1e-4, du = dt / spline.piece(1).interval;
    const Vec3 before = spline.point({1, 0.5 - du}), at = spline.point({1, 0.5}),
               after = spline.point({1, 0.5 + du});
    VERIFY_AT_MOST((spline.derivative({1, 0.5}) - (after - before) / (2 * dt)).norm(), 1e-6);
    VERIFY_AT_MOST((spline.derivative({1, 0.5}, 2) - (after - 2 * at + before) / (dt * dt)).norm(),
                   1e-5);
    VERIFY_NEAR(spline.speed({1, 0.5}), spline.derivative({1, 0.5}).norm(), 1e-14);
  }

  void an_edited_version_is_measured_anew_and_the_original_is_not() {
    std::vector<Piece> pieces = random_pieces(3, 100);
    const Spline original(pieces, true);
    const double energy = bending_energy(original);
    const std::vector<Piece> tiny = scaled({pieces.begin() + 30, pieces.begin() + 35}, 1e-3);
    const Spline edited = original.replaced({30, 35}, tiny);
    std::copy(tiny.begin(), tiny.end(), pieces.begin() + 30);
    const Spline rebuilt(pieces, true);

    QVERIFY(edited.closed() && edited.pieces() == pieces && edited.length() == rebuilt.length());
    QCOMPARE(bending_energy(edited), bending_energy(rebuilt));
    QCOMPARE(tightest_bend(edited).radius, tightest_bend(rebuilt).radius);
    QCOMPARE(bending_energy(original), energy);
    QVERIFY((edited.differences(original) == std::vector<IndexRange>{{30, 35}}));
    QVERIFY(edited.differences(rebuilt).empty());

    const Spline longer = original.replaced({30, 31}, {tiny[0], tiny[0]});
    QVERIFY(longer.piece(31) == tiny[0] && longer.piece(100) == original.piece(99));
    QVERIFY((longer.differences(original) == std::vector<IndexRange>{{0, 101}}));
  }

  void edits_of_a_long_spline_outlive_their_originals() {
    std::vector<Piece> pieces = random_pieces(3, 5000);
    Spline spline(pieces, false);
    for (const IndexRange range : {IndexRange{2040, 2100}, {0, 1}, {4999, 5000}, {100, 4500}}) {
      const auto first = pieces.begin() + static_cast<std::ptrdiff_t>(range.begin);
      const std::vector<Piece> halved =
          scaled({first, first + static_cast<std::ptrdiff_t>(range.size())}, 0.5);
      std::copy(halved.begin(), halved.end(), first);
      const Spline edited = spline.replaced(range, halved);
      QVERIFY(edited.differences(spline) == std::vector{range});
      spline = edited;
      QVERIFY(spline.pieces() == pieces && spline.length() == Spline(pieces, false).length());
    }
  }

  void the_sampler_agrees_with_the_spline_in_any_order() {
    const Spline spline(random_pieces(4, 70, true), false);
    const Frames frames(spline, FrameKind::minimal, {{3, {1, 0, 0}}, {20, {0, 1, 0}}});
    std::vector<double> places{spline.length(), -1, 0, spline.length() + 1};
    for (int k = 0; k <= 5000; ++k) places.push_back(spline.length() * k / 5000);
    for (std::size_t k = spline.size(); k-- > 0;) places.push_back(spline.arc_length({k, 0}));
    for (int k = 500; k >= 0; --k) places.push_back(spline.length() * k / 500);
    Random random(5);
    for (int k = 0; k < 500; ++k) places.push_back(random.uniform(0, spline.length()));

    Sampler sampler(frames), bare(spline);
    for (const double s : places) {
      const Location at = spline.locate(s);
      const Sample sample = sampler.sample(s);
      QCOMPARE(sampler.locate(s).segment, at.segment);
      VERIFY_NEAR(sample.arc_length, std::clamp(s, 0.0, spline.length()), 0);
      VERIFY_AT_MOST((sample.position - spline.point(at)).norm(), 1e-12);
      VERIFY_AT_MOST((bare.point(s) - spline.point(at)).norm(), 1e-12);
      VERIFY_AT_MOST((sample.frame.normal - frames.at(at).normal).norm(), 1e-10);
      VERIFY_NEAR(sample.curvature, spline.curvature(at), 1e-9 * spline.curvature(at));
      VERIFY_NEAR(sample.torsion, spline.torsion(at), 1e-8 * (1 + std::abs(sample.torsion)));
    }
    const Vec3 plain = Frames(spline).at(spline.locate(7)).normal;
    VERIFY_AT_MOST((bare.frame(7).normal - plain).norm(), 1e-10);
  }
};
HODOS_SUITE(SplineTest)

}  // namespace hodos::test

#include "spline_test.moc"
