#include "reading.h"

namespace hodos::test {

/// Surveys, airfoils, markups and trajectories.
class TableKindsTest : public QObject {
  Q_OBJECT

 private slots:
  void a_survey_becomes_tangents_and_lengths() {
    const Result<Reading> reading = read_text(
        "Well 7,,,,\rKB: 410.5,,,,\r , , ,Grid,\rMD (ft),Inc,Azimuth,X,Y\r,,,,\r"
        "30,0,0,500,600\r130,30°,90,500,600,\"Build, 2°/100'\"\r130,30,90,1,1\r400,90,180,9,9\r");
    QCOMPARE(outline(reading), "0 0 0, _, _");
    QCOMPARE(reading->project.design.units, Unit::ft);
    const auto& points = first_curve(reading).points;
    QVERIFY(points[0].tangent == Vec3(0, 0, -1) && points[2].tangent == Vec3(0, -1, 0));
    VERIFY_AT_MOST((points[1].tangent.value() - Vec3(0.5, 0, -std::sqrt(0.75))).norm(), 1e-15);
    QVERIFY(points[0].length == 100.0 && points[1].length == 270.0 && !points[2].length);
    VERIFY_CONTAINS(remarks(reading), "at measured depth 30");
  }

  void a_survey_may_be_in_radians_or_lack_a_header() {
    const Result<Reading> radians = read_text("md inc[rad] azi[rad]\n0 0 0\n9 1 0\n");
    VERIFY_OK(radians);
    VERIFY_NEAR(first_curve(radians).points[1].tangent.value().y(), std::sin(1.0), 1e-15);
    VERIFY_CONTAINS(remarks(radians), "metres are assumed");
    QCOMPARE(outline(read_text("Survey Depth,Incl.,Azim Grid\n0,0,0\n9,5,0\n")), "0 0 0, _");
    QCOMPARE(outline(read_text("0 0 0\n9 5 0\n", {.columns = "md,inc,azi"})), "0 0 0, _");
  }

  void bad_surveys_and_airfoils_are_refused_data() {
    add_case_columns();
    add_case("depth falls", "MD,INC,AZI\n0,0,0\n20,1,0\n10,2,0\n", "line 4, column 1");
    add_case("inclination", "MD,INC,AZI\n0,0,0\n20,200,0\n", "line 3, column 2");
    add_case("azimuth", "MD,INC,AZI\n0,0,0\n20,2,400\n", "line 3, column 3");
    add_case("counts", "A\n4. 3.\n0 0\n.3 .1\n1 0\n\n0 0\n.3 -.1\n1 0\n", "but have 3 and 3");
  }
  void bad_surveys_and_airfoils_are_refused() { verify_case_refused(); }

  void both_forms_of_an_airfoil_give_the_same_points() {
    const char* expected = "1 0.01 0, 0.3 0.1 0, 0 0 0, 0.2 -0.05 0, 0.6 -0.04 0, 1 -0.01 0";
    QCOMPARE(outline(read_text("NACA 0012\n1 .01\n.3 .1\n0 0\n.2 -.05\n.6 -.04\n1 -.01\n")),
             expected);
    QCOMPARE(outline(read_text("MH 32  8.7%\n 3.  4.\n\n0 0\n.3 .1\n1 .01\n\n"
                               "0 0\n.2 -.05\n.6 -.04\n1 -.01\n")),
             expected);
  }

  void a_closed_trailing_edge_is_a_corner() {
    const char* expected = "^1 0 0, 0.3 0.1 0, 0 0 0, 0.3 -0.1 0, closed";
    QCOMPARE(outline(read_text("Foil\n1 0\n.3 .1\n0 0\n.3 -.1\n1 0\n")), expected);
    QCOMPARE(outline(read_text("Foil\n3 3\n0 0\n.3 .1\n1 0\n0 0\n.3 -.1\n1 0\n")), expected);
    QCOMPARE(outline(read_text("1 .01\n.3 .1\n0 0\n.3 -.1\n1 -.01\n", {.closed = true})),
             "^1 0.01 0, 0.3 0.1 0, 0 0 0, 0.3 -0.1 0, ^1 -0.01 0, closed");
  }

  void other_outlines_are_left_alone() {
    QCOMPARE(outline(read_text("9 0\n0 1\n-9 0\n0 -1\n9 0\n")),
             "9 0 0, 0 1 0, -9 0 0, 0 -1 0, closed");
    QCOMPARE(outline(read_text("2 2\n3 5\n4 4\n6 1\n7 7\n")), "2 2 0, 3 5 0, 4 4 0, 6 1 0, 7 7 0");
  }

  void slicer_markups_keep_their_coordinates() {
    const std::string points = R"("controlPoints": [{"position": [-1, 2, 3]},
        {"position": "", "positionStatus": "undefined"},
        {"position": [4, 5, 6], "orientation": [-1, 0, 0]}, {"position": [0, 0, 1000]}])";
    const Result<Reading> reading = read_text(
        R"({"@schema": "markups-schema", "markups": [{"type": "Curve", "coordinateSystem": "RAS", )" +
        points + R"(}, {"type": "ROI"}, {"type": "ClosedCurve", "coordinateUnits": "um", )" +
        points + "}]}");
    QCOMPARE(outline(reading),
             "-1 2 3, 4 5 6, 0 0 1000 | -0.001 0.002 0.003, 0.004 0.005 0.006, 0 0 1, closed");
    VERIFY_CONTAINS(remarks(reading), "skipped 1 ROI markup and 2 unplaced points");
    VERIFY_CONTAINS(remarks(read_text(R"({"markups": [{"controlPoints": [{"position": [1]}]}]})")),
                    "markup 1: point 1: the position");
    QCOMPARE(outline(read_text(
                 "# Markups fiducial file version = 4.11\n# CoordinateSystem = LPS\n"
                 "# columns = id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID\n"
                 "1,-1,2,3,0,0,0,1,1,1,0,F-1,,vtkMRMLScalarVolumeNode1,2,0\n"
                 "2,4,5,6,0,0,0,1,1,1,0,\"F, 2\",,,2,0\n")),
             "-1 2 3, 4 5 6");
  }

  void trajectories_give_their_positions_data() {
    add_case_columns();
    add_case("TUM",
             "# ground truth\n# timestamp tx ty tz qx qy qz qw\n"
             "0.5 7 2 3 0 0 0 1\n0.9 4 5 6 0 0.6 0 0.8\n",
             "metres");
    add_case("TUM, bare", "0 7 2 3 0 0 0 1\n1 4 5 6 0 0.6 0 0.8\n", "looks like a time");
    add_case("EuRoC",
             "#timestamp [ns], p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], "
             "q_RS_x [], q_RS_y [], q_RS_z [], v_RS_R_x [m s^-1], v_RS_R_y [m s^-1]\n"
             "100,7,2,3,1,0,0,0,9,9,\n200,4,5,6,1,0,0,0,9,9,\n");
    add_case("standing still",
             "t,x_m,y_m,z_m\n0,7,2,3\n1,7.00000001,2,3\n2,7,2.00000002,3\n"
             "3,4,5,6\n4,4,5,6.00000001\n",
             "merged 3 repeated points");
  }
  void trajectories_give_their_positions() {
    verify_case_reads("7 2 3, 4 5 6");
    QCOMPARE(read_case()->project.design.units, Unit::m);
  }
};

HODOS_SUITE(TableKindsTest)

}  // namespace hodos::test

#include "table_kinds_test.moc"
