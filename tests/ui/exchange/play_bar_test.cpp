#include <QAction>
#include <QElapsedTimer>
#include <QSlider>

#include "ui/exchange/exchange_test_base.h"

namespace hodos::test {

class PlayBarTest : public ExchangeTestBase {
  Q_OBJECT

  QSlider& slider() { return part<QSlider>("play_place"); }
  double arc_length() { return spline().length() * slider().value() / slider().maximum(); }

 private slots:
  void the_slider_places_the_frame_by_arc_length() {
    load({wave("smooth")});
    slider().setValue(slider().maximum() * 3 / 8);
    const Location at = spline().locate(0.375 * spline().length());
    const Vec3 origin = spline().point(at);
    const Vec3 ahead = origin + 30 * view().camera().pixel_size(origin) * spline().tangent(at);
    QVERIFY(pixels_of(theme().tangent, pixel_of(ahead)) > 4);
  }

  void it_travels_at_the_chosen_speed_and_stops_at_the_end() {
    load({wave("smooth")});
    enter("play_speed", "0.1cm/s");
    // The run lies within the outer clock's time and covers the inner one's, on any machine.
    QElapsedTimer outer, inner;
    outer.start();
    window().action("play").trigger();
    inner.start();
    QTest::qWait(1000);
    const double least = 1e-3 * static_cast<double>(inner.elapsed());
    const int reached = slider().value();
    QTRY_VERIFY_WITH_TIMEOUT(slider().value() > reached, patience);
    window().action("play").trigger();
    const double notch = spline().length() / slider().maximum();
    VERIFY_AT_MOST(least - notch, arc_length());
    VERIFY_AT_MOST(arc_length(), 1e-3 * static_cast<double>(outer.elapsed()) + notch);

    enter("play_speed", "2000");
    view().setFocus();
    key(Qt::Key_Space);
    QTRY_VERIFY_WITH_TIMEOUT(slider().value() == slider().maximum(), patience);
    QVERIFY(!window().action("play").isChecked());
  }

  void the_camera_rides_the_banked_frame_and_comes_back() {
    Curve track = circle_of(50);
    track.points.edit(0).normal = Vec3(0, 0, 1);
    track.points.edit(4).normal = Vec3(0, -0.6, 0.8);
    load({track});
    const ui::Camera before = view().camera();
    choose("ride");
    choose("play");
    slider().setValue(slider().maximum() / 4);
    const ui::Camera& camera = view().camera();
    VERIFY_AT_MOST((camera.right() - Vec3(0, 0.8, 0.6)).norm(), 1e-6);
    QVERIFY(camera.perspective && camera.back().x() > 0.98 && camera.sees(position(4)));
    choose("ride");
    QVERIFY(camera.eye() == before.eye() && !camera.perspective && !document().modified());
  }

  void a_ride_ends_with_its_curve() {
    load({circle_of(50)});
    choose("ride");
    choose("delete_curve");
    QVERIFY(!window().action("ride").isChecked() && !window().action("play").isEnabled());
    QVERIFY(!view().camera().perspective);
  }
};

HODOS_SUITE(PlayBarTest)

}  // namespace hodos::test

#include "play_bar_test.moc"
