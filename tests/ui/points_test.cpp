#include "ui/editor_test_base.h"

namespace hodos::test {

class PointsTest : public EditorTestBase {
  Q_OBJECT

 private slots:
  void clicks_draw_on_the_work_plane() {
    QVERIFY(window().is_drawing());
    const QList<QPointF> places{{200, 300}, {350, 200}, {500, 320}, {620, 220}};
    for (const QPointF at : places) click(at);
    key(Qt::Key_Return);
    QVERIFY(!window().is_drawing());
    QCOMPARE(curve().points.size(), 4U);
    for (std::size_t i = 0; i < 4; ++i) {
      QCOMPARE(position(i).z(), 0.0);
      VERIFY_AT_MOST(ui::pixels_between(pixel_of(i), places[i]), 1);
    }
    QCOMPARE(document().history().count(), 4);
    for (int k = 0; k < 4; ++k) key(Qt::Key_Z, Qt::ControlModifier);
    QCOMPARE(document().curve_count(), 0U);
    QVERIFY(window().is_drawing());
  }

  void drawing_goes_on_from_either_end_and_closes() {
    load({wave("bspline")});
    click(pixel_of(0));
    key(Qt::Key_D);
    click(pixel_of(Vec3(100, -35, 0)));
    QCOMPARE(curve().points.size(), 6U);
    VERIFY_AT_MOST((position(0) - Vec3(100, -35, 0)).norm(), 0.5);
    click(pixel_of(5));
    QVERIFY(curve().closed && spline().closed() && !window().is_drawing());
    key(Qt::Key_C);
    QVERIFY(!spline().closed());
  }

  void the_curve_follows_a_drag_which_is_one_step() {
    load({wave("bspline", 20)});
    const Design before = document().design();
    const Spline shape = spline();
    const QPointF from = pixel_of(2), to = from + QPointF(-20, 110);
    const Vec3 start = position(2);
    QCOMPARE(pixels_of(theme().curve, to, 15), 0);
    press(from);
    move_to(to);
    VERIFY_AT_MOST(ui::pixels_between(pixel_of(spline().point(spline().at_point(2))), to), 1.5);
    QVERIFY(pixels_of(theme().curve, to, 15) > 10);
    const Spline held = spline();
    release();
    QVERIFY(same_shape(spline(), held));
    VERIFY_AT_MOST(std::abs((position(2) - start).dot(view().camera().back())), 0.2);
    QCOMPARE(pixels_of(theme().curve, from, 8), 0);
    QCOMPARE(document().history().count(), 1);
    key(Qt::Key_Z, Qt::ControlModifier);
    QVERIFY(document().design() == before && same_shape(spline(), shape));
    key(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
    QVERIFY(same_shape(spline(), held));
  }

  void escape_cancels_a_drag() {
    load({wave("bspline")});
    const Design before = document().design();
    const Spline shape = spline();
    press(pixel_of(1));
    move_to({300, 300});
    QVERIFY(document().design() != before);
    key(Qt::Key_Escape);
    move_to({320, 320});
    release();
    QVERIFY(document().design() == before && same_shape(spline(), shape));
    QCOMPARE(document().history().count(), 0);
  }

  void the_gizmo_and_the_keys_move_along_one_axis() {
    load({wave("bspline", 20)});
    click(pixel_of(1));
    for (int axis = 0; axis < 3; ++axis) {
      for (const bool by_key : {false, true}) {
        const Vec3 start = position(1);
        const QPointF grip = by_key ? pixel_of(1) : handle(ui::HandleKind::axis, axis);
        press(grip);
        if (by_key) key(static_cast<Qt::Key>(Qt::Key_X + axis));
        move_to(grip + pixel_of(Vec3(start + 15 * Vec3::Unit(axis))) - pixel_of(start));
        release();
        Vec3 moved = position(1) - start;
        VERIFY_NEAR(moved[axis], 15, 1);
        moved[axis] = 0;
        QCOMPARE(moved.norm(), 0.0);
      }
    }
    const double height = position(1).z();
    drag(pixel_of(1), pixel_of(1) + QPointF(30, 40), Qt::ShiftModifier);
    QCOMPARE(position(1).z(), height);
  }

  void a_double_click_inserts_and_delete_removes() {
    load({wave("bspline")});
    const QPointF at = pixel_on(1, 0.4);
    double_click(at);
    QCOMPARE(curve().points.size(), 6U);
    VERIFY_AT_MOST(ui::pixels_between(pixel_of(2), at), 1.5);
    QVERIFY(pixels_of(theme().selected, at) > 10);
    key(Qt::Key_Delete);
    QVERIFY(curve() == wave("bspline"));
    QCOMPARE(spline().span_count(), 4U);
  }

  void several_points_are_selected_and_move_together() {
    load({wave("bspline")});
    click(pixel_of(0));
    click(pixel_of(4), Qt::ShiftModifier);
    QCOMPARE(document().selection().points, (std::vector<std::size_t>{0, 4}));
    click(pixel_of(0), Qt::ShiftModifier);
    QCOMPARE(document().selection().points, (std::vector<std::size_t>{4}));
    drag(pixel_of(Vec3(40, 65, 0)), pixel_of(Vec3(150, -10, 0)));
    QCOMPARE(document().selection().points, (std::vector<std::size_t>{1, 2}));
    drag(pixel_of(1), pixel_of(Vec3(60, 60, 0)));
    VERIFY_AT_MOST((position(2) - Vec3(130, 30, 0)).norm(), 0.6);
    QVERIFY(position(3) == Vec3(190, 50, 0));
    const Vec3 start = position(2);
    key(Qt::Key_Right);
    key(Qt::Key_Up, Qt::ShiftModifier);
    const double step = view().scene().grid_step();
    VERIFY_AT_MOST((position(2) - start - Vec3(step / 10, step, 0)).norm(), 1e-12);
    key(Qt::Key_Escape);
    QVERIFY(document().selection().points.empty());
  }

  void the_gizmo_rotates_and_scales() {
    load({wave("bspline")});
    const double length = spline().length();
    key(Qt::Key_A, Qt::ControlModifier);
    const QPointF centre = pixel_of(Vec3(130, 25, 0)),
                  arm = handle(ui::HandleKind::turn, 2) - centre;
    drag(centre + arm, centre + QPointF(arm.y(), -arm.x()), Qt::ControlModifier);
    VERIFY_AT_MOST((position(0) - Vec3(155, -105, 0)).norm(), 1e-12);
    VERIFY_NEAR(spline().length(), length, 1e-9);
    const QPointF knob = handle(ui::HandleKind::scale, 0);
    drag(knob, (knob + centre) / 2, Qt::ControlModifier);
    VERIFY_NEAR(spline().length(), length / 2, 1e-9);
    QCOMPARE(document().history().count(), 2);
  }

  void dragging_a_curve_moves_all_of_it() {
    load({wave("bspline")});
    drag(pixel_on(2, 0.3), pixel_on(2, 0.3) + QPointF(0, 50));
    const Vec3 shift = position(0);
    QVERIFY(shift.y() < -10);
    VERIFY_AT_MOST((position(4) - shift - Vec3(260, 0, 0)).norm(), 1e-12);
  }

  void points_snap_to_the_grid_and_to_points() {
    const Vec3 target(101.2345, -20.6789, 0);
    load({wave("bspline"), curve_through({{0, -30, 0}, target}, "bspline")});
    choose("snap_grid");
    const double step = view().scene().grid_step();
    drag(pixel_of(1), pixel_of(Vec3(50 + 0.3 * step, 20 - 0.3 * step, 0)));
    QVERIFY(position(1) == Vec3(50, 20, 0));
    choose("snap_points");
    drag(pixel_of(2), pixel_of(target) + QPointF(4, 4));
    QVERIFY(position(2) == target);
  }

  void any_scale_works_data() {
    QTest::addColumn<double>("scale");
    QTest::addColumn<double>("offset");
    QTest::newRow("millions") << 1e5 << 0.0;
    QTest::newRow("millionths") << 1e-8 << 0.0;
    QTest::newRow("small and far away") << 0.01 << 5e6;
  }

  void any_scale_works() {
    QFETCH(double, scale);
    QFETCH(double, offset);
    std::vector<Vec3> points;
    for (const Point& point : wave("bspline", 20).points) {
      points.emplace_back(scale * point.position.value_or(Vec3::Zero()) + Vec3::Constant(offset));
    }
    load({curve_through(points, "bspline")});
    const QPointF to = pixel_of(2) + QPointF(10, 60);
    drag(pixel_of(2), to);
    VERIFY_AT_MOST(ui::pixels_between(pixel_of(2), to), 1.5);
    key(Qt::Key_Escape);
    for (std::size_t span = 0; span < 4; ++span) {
      QVERIFY(pixels_of(theme().curve, pixel_on(span, 0.5), 2) > 2);
    }
  }

  void a_failed_solve_dims_the_last_curve_and_says_why() {
    load({wave("bspline")});
    const Spline shape = spline();
    const QPointF on_curve = pixel_on(3, 0.5);
    drag(pixel_of(1), pixel_of(2), Qt::ControlModifier);
    const std::optional<Failure> failure = document().failure(0);
    QVERIFY(failure);
    QVERIFY(pixels_of(theme().faded(theme().fault, 0.16), QPointF(view().width() / 2.0, 50), 100) >
            500);
    QCOMPARE(pixels_of(theme().curve), 0);
    QVERIFY(pixels_of(theme().faded(theme().curve, 0.4)) > 500);
    key(Qt::Key_Z, Qt::ControlModifier);
    QVERIFY(!document().failure(0) && same_shape(spline(), shape));
    QVERIFY(pixels_of(theme().curve, on_curve) > 2);
  }
};

HODOS_SUITE(PointsTest)

}  // namespace hodos::test

#include "points_test.moc"
