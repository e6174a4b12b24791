#include "reading.h"

namespace hodos::test {

class DxfTest : public QObject {
  Q_OBJECT

  static constexpr double pi = M_PI;

  /// A drawing from codes and values between spaces.
  static std::string drawing(const std::string& entities, const std::string& before = "") {
    std::string text = before + "0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF ";
    std::replace(text.begin(), text.end(), ' ', '\n');
    return text;
  }

  static Result<Reading> read_drawing(const std::string& entities, const std::string& before = "") {
    return read_text(drawing(entities, before), {.units = Unit::mm, .tolerance = 1e-5});
  }

  static Vec3 on_circle(double angle) { return {std::cos(angle), std::sin(angle), 0}; }

 private slots:
  void polylines_are_points() {
    const Result<Reading> reading = read_drawing(
        "0 LWPOLYLINE 8 Ger\\U+00E4t 70 1 38 5 10 0 20 0 10 2 20 0 10 2 20 1 "
        "0 POLYLINE 70 8 0 VERTEX 10 0 20 0 30 1 0 VERTEX 70 16 10 9 20 9 0 VERTEX 10 1 20 0 30 2 "
        "0 VERTEX 10 1 20 1 30 3 0 VERTEX 10 0 20 0 30 1 0 SEQEND");
    QCOMPARE(outline(reading), "0 0 5, 2 0 5, 2 1 5, closed | 0 0 1, 1 0 2, 1 1 3, closed");
    QCOMPARE(first_curve(reading).name, "Gerät");
  }

  void lines_join_in_any_order_and_keep_their_corners() {
    const Result<Reading> reading = read_drawing(
        "0 LINE 10 0 20 0 11 4 21 0 0 LINE 10 0 20 0.000001 11 4 21 3 "
        "0 LINE 10 4 20 0 11 0 21 0 0 LINE 10 4 20 3 11 4 21 0");
    VERIFY_CONTAINS(remarks(reading), "skipped 1 repeated edge");
    QVERIFY(first_curve(reading).closed && first_curve(reading).points.size() == 3);
    for (const Point& point : first_curve(reading).points) QVERIFY(point.corner);
    VERIFY_NEAR(spline_of(reading).length(), 12, 1e-5);
  }

  void junctions_and_layers_part_curves() {
    QCOMPARE(outline(read_drawing("0 LINE 11 1 0 LINE 21 1 0 LINE 31 1")),
             "0 0 0, 1 0 0 | 0 0 0, 0 1 0 | 0 0 0, 0 0 1");
    QCOMPARE(outline(read_drawing("0 LINE 8 a 11 1 0 LINE 8 b 21 1")),
             "0 0 0, 1 0 0 | 0 0 0, 0 1 0");
  }

  void curves_are_followed_within_the_tolerance() {
    struct Case {
      const char* entity;
      std::function<Vec3(double)> curve;
      double length;
    };
    const std::vector<Case> cases{
        {"0 CIRCLE 10 5 40 2",
         [](double t) -> Vec3 { return Vec3(5, 0, 0) + 2 * on_circle(7 * t); }, 4 * pi},
        {"0 ARC 40 1 50 270 51 90", [](double t) { return on_circle(pi * (t - 0.5)); }, pi},
        // Seen from below, x is mirrored.
        {"0 ARC 10 3 30 2 40 1 50 0 51 90 210 0 220 0 230 -1",
         [](double t) -> Vec3 { return Vec3(-3, 0, -2) + on_circle(pi - t * pi / 2); }, pi / 2},
        {"0 CIRCLE 10 3 40 1 210 1 220 0 230 0",
         [](double t) { return Vec3(0, 3 + std::cos(7 * t), std::sin(7 * t)); }, 2 * pi},
        {"0 ELLIPSE 11 0 21 2 40 0.5 41 0 42 3.141592653589793",
         [](double t) { return Vec3(-std::sin(pi * t), 2 * std::cos(pi * t), 0); }, 4.84422411},
        {"0 LWPOLYLINE 70 1 10 1 20 0 42 -1 10 -1 20 0",
         [](double t) { return on_circle(-pi * t); }, pi + 2},
        {"0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 41 1 "
         "10 1 20 0 10 1 20 1 10 0 20 1",
         [](double t) { return on_circle(t * pi / 2); }, pi / 2},
        // The parabola y = x², with knots that are not clamped.
        {"0 SPLINE 71 2 40 0 40 1 40 2 40 3 40 4 40 5 10 -0.5 20 0 10 0.5 20 0 10 1.5 20 2",
         [](double t) { return Vec3(t, t * t, 0); }, 1.47894286},
        {"0 SPLINE 12 1 22 0 13 0 23 1 11 0 21 0 11 3 21 4",
         [](double t) -> Vec3 {
           return Vec3(5, 0, 0) * t * (1 - t) * (1 - t) + Vec3(9, 7, 0) * t * t * (1 - t) +
                  Vec3(3, 4, 0) * t * t * t;
         },
         0},
    };
    for (const auto& [entity, curve, length] : cases) {
      const Result<Reading> reading = read_drawing(entity);
      VERIFY_OK(reading);
      QVERIFY2(distance_from(curve, spline_of(reading)) <= 1e-5, entity);
      QVERIFY2(length == 0 || std::abs(spline_of(reading).length() - length) < 1e-4, entity);
    }
  }

  void a_closed_spline_of_fit_points_is_smooth_all_round() {
    const Result<Reading> reading =
        read_drawing("0 SPLINE 70 1 11 1 21 0 11 0 21 1 11 -1 21 0 11 0 21 -1");
    VERIFY_OK(reading);
    QVERIFY(first_curve(reading).closed && !outline(reading).contains('^'));
    VERIFY_AT_MOST(nearest_point(spline_of(reading), {11 / 16.0, -11 / 16.0, 0}).distance, 1e-5);
  }

  void blocks_are_drawn_where_they_are_inserted() {
    const std::string blocks =
        "0 SECTION 2 BLOCKS 0 BLOCK 2 Bar 10 1 0 LINE 8 0 10 1 11 2 0 ENDBLK "
        "0 BLOCK 2 Pair 0 INSERT 2 BAR 71 2 45 5 0 ENDBLK "
        "0 BLOCK 2 Loop 0 INSERT 2 Loop 0 ENDBLK 0 ENDSEC ";
    const Result<Reading> reading = read_drawing("0 INSERT 8 a 2 Pair 10 7 41 3 50 90", blocks);
    QCOMPARE(outline(reading), "7 0 0, 7 3 0 | 2 0 0, 2 3 0");
    QCOMPARE(first_curve(reading).name, "a 1");
    VERIFY_CONTAINS(remarks(read_drawing("0 INSERT 2 Loop", blocks)), "holds itself");
    VERIFY_CONTAINS(remarks(read_drawing("0 INSERT 2 Bar 70 30000 71 30000", blocks)), "limit");
  }

  void units_are_the_drawing_s() {
    const auto header = [](int code) {
      return concat("0 SECTION 2 HEADER 9 $INSUNITS 70 ", code, " 0 ENDSEC ");
    };
    QCOMPARE(read_drawing("0 LINE 11 1", header(1))->project.design.units, Unit::in);
    QCOMPARE(outline(read_drawing("0 LINE 11 1", header(7))), "0 0 0, 1000 0 0");
    VERIFY_CONTAINS(remarks(read_text(drawing("0 LINE 11 1", header(0)))), "are assumed");
  }

  void what_is_skipped_is_counted() {
    VERIFY_CONTAINS(remarks(read_drawing("0 TEXT 0 LINE 11 1 0 TEXT 0 LINE 67 1 11 2 0 LINE "
                                         "0 POLYLINE 70 64 0 VERTEX 0 SEQEND 0 INSERT 2 a")),
                    "skipped 2 TEXT items, 1 empty edge, 1 mesh item, 1 missing block and 1 paper");
  }

  void a_binary_file_reads_as_text_does() {
    using namespace std::string_literals;
    const std::string bytes =
        "AutoCAD Binary DXF\r\n\x1A\0\0\0SECTION\0\2\0ENTITIES\0\0\0LINE\0\x3E\0\7\0"
        "\x15\0\0\0\0\0\0\0\4\x40\0\0ENDSEC\0\0\0EOF\0"s;
    QCOMPARE(outline(read_text(bytes)), "0 0 0, 0 2.5 0");
    VERIFY_CONTAINS(remarks(read_text(bytes.substr(0, 58))), "cut short");
  }

  void damage_is_refused_data() {
    add_case_columns();
    add_case("number", drawing("0 LINE 11 1,5").c_str(), "line 8: \"1,5\" is not a finite number");
    add_case("code", drawing("0 LINE 11 1 x 2").c_str(), "line 9: \"x\" is not a group code");
    add_case("cut", "0\nSECTION\n2\nENTITIES\n0\nLINE\n11\n1\n", "cut short");
    add_case("knots", drawing("0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 0").c_str(), "it needs 4");
    add_case("half a point", drawing("0 LWPOLYLINE 10 0 20 0 10 1").c_str(),
             "lacks its x or its y");
    add_case("huge", drawing("0 LINE 11 1e91").c_str(), "line 6: the coordinates are too large");
    add_case("no curves", drawing("0 TEXT").c_str(), "no curve in it, only 1 TEXT item");
  }
  void damage_is_refused() { verify_case_refused("a.dxf"); }
};

HODOS_SUITE(DxfTest)

}  // namespace hodos::test

#include "dxf_test.moc"
