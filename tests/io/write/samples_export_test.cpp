#include <hodos/measures.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkXMLPolyDataReader.h>

#include "io/write/exported.h"

namespace hodos::test {

class SamplesExportTest : public QObject {
  Q_OBJECT

  using Rows = std::vector<std::vector<double>>;

  static Rows rows_in(const Exported& file, char separator) {
    Rows rows;
    for (const QByteArray& line : file.bytes().chopped(1).split('\n')) {
      if (line.startsWith("s,")) continue;
      rows.emplace_back();
      for (const QByteArray& cell : line.split(separator)) rows.back().push_back(cell.toDouble());
    }
    return rows;
  }

  /// The speeds between the poses of a TUM file, in mm/s, each after its middle time.
  static Rows speeds_in(const Exported& file, const Spline& spline) {
    const Rows poses = rows_in(file, ' ');
    Rows speeds;
    double before = 0;
    for (std::size_t k = 1; k < poses.size(); ++k) {
      double s = spline.arc_length(nearest_point(spline, 1000 * Vec3(&poses[k][1])).at);
      if (s < before) s += spline.length();
      const double from = poses[k - 1][0], to = poses[k][0];
      speeds.push_back({(from + to) / 2, (s - std::exchange(before, s)) / (to - from)});
    }
    return speeds;
  }

  static vtkSmartPointer<vtkPolyData> polydata_in(const Exported& file) {
    vtkNew<vtkXMLPolyDataReader> reader;
    reader->SetFileName(file.path.c_str());
    reader->Update();
    return reader->GetOutput();
  }

 private slots:
  void tables_read_back_as_even_samples() {
    for (const char* extension : {".csv", ".xyz", ".sldcrv"}) {
      for (const Solution& curve : space_curves()) {
        const Exported file(extension, curve, {.count = 41});
        const Result<Reading> reading = read_file(file.path);
        VERIFY_OK(reading);
        const Curve& read = reading->project.design.curves.at(0);
        QCOMPARE(read.closed, curve.spline.closed());
        QCOMPARE(read.span_count(), 40U);
        for (std::size_t k = 0; k < read.points.size(); ++k) {
          const Vec3 expected = curve.spline.point(
              curve.spline.locate(curve.spline.length() * static_cast<double>(k) / 40));
          VERIFY_AT_MOST((read.points[k].position.value_or(Vec3::Ones()) - expected).norm(), 1e-9);
        }
      }
    }
    const Exported inches(".sldcrv", project_of({space_curves()[0]}, Unit::in));
    QCOMPARE(read_file(inches.path)->project.design.units, Unit::in);
  }

  void a_step_ends_on_the_curves_end() {
    const Rows rows = rows_in({".csv", polygon({{0, 0, 0}, {10, 0, 0}}, false), {.step = 3}}, ',');
    QCOMPARE(rows.size(), 5U);
    QCOMPARE(rows[3][0], 9.0);
    QCOMPARE(rows[4][1], 10.0);
  }

  void csv_and_vtp_carry_frames_and_curvature() {
    for (const Solution& curve : space_curves()) {
      const Rows rows = rows_in({".csv", curve, {.count = 30}}, ',');
      const vtkSmartPointer<vtkPolyData> data = polydata_in({".vtp", curve, {.count = 30}});
      QCOMPARE(data->GetNumberOfPoints(), 30);
      QCOMPARE(data->GetCell(0)->GetNumberOfPoints(), 30);
      for (int k = 0; k < 30; ++k) {
        const auto values = [&](const char* name) {
          return data->GetPointData()->GetArray(name)->GetTuple(k);
        };
        const Location at = curve.spline.locate(*values("arc_length"));
        const auto [t, n, b] = frames_of(curve).at(at);
        Eigen::Matrix<double, 14, 1> expected, vtp;
        expected << curve.spline.point(at), t, n, b, curve.spline.curvature(at),
            curve.spline.torsion(at);
        vtp << Vec3(data->GetPoint(k)), Vec3(values("tangent")), Vec3(values("normal")),
            Vec3(values("binormal")), *values("curvature"), *values("torsion");
        VERIFY_AT_MOST((vtp - expected).norm(), 1e-9);
        VERIFY_AT_MOST((decltype(expected)(&rows.at(k).at(1)) - expected).norm(), 1e-9);
      }
    }
  }

  void vtp_holds_several_curves_with_their_names() {
    const vtkSmartPointer<vtkPolyData> data =
        polydata_in({".vtp", hostile_project(), {.count = 5}});
    QCOMPARE(data->GetNumberOfLines(), 3);
    QCOMPARE(data->GetNumberOfPoints(), 15);
    auto* names = vtkStringArray::SafeDownCast(data->GetCellData()->GetAbstractArray("name"));
    QVERIFY(names);
    VERIFY_CONTAINS(names->GetValue(0), "\"</title><x>&");
    VERIFY_CONTAINS(names->GetValue(2), "é曲");
  }

  void poses_run_at_constant_speed_on_the_frame() {
    for (const Solution& curve : space_curves()) {
      const Exported file(".tum", curve, {.speed = 40, .rate = 20});
      for (const auto& speed : speeds_in(file, curve.spline)) VERIFY_NEAR(speed[1], 40, 1e-6);
      const Rows poses = rows_in(file, ' ');
      QCOMPARE(poses.at(1).at(0), 0.05);
      VERIFY_NEAR(poses.back()[0], curve.spline.length() / 40, 1e-12);
      Sampler sampler(frames_of(curve));
      for (const std::vector<double>& pose : poses) {
        QCOMPARE(pose.size(), 8U);
        const Eigen::Quaterniond turn(&pose[4]);
        VERIFY_AT_MOST((turn * Vec3::UnitX() - sampler.frame(40 * pose[0]).tangent).norm(), 1e-9);
        VERIFY_AT_MOST((turn * Vec3::UnitY() - sampler.frame(40 * pose[0]).normal).norm(), 1e-9);
      }
    }
  }

  void poses_ramp_from_rest_to_rest() {
    for (const Solution& curve : space_curves()) {
      // At the higher speed the curve is too short, and the ramps meet.
      for (const double limit : {40.0, 400.0}) {
        const Exported file(".tum", curve, {.speed = limit, .accel = 25, .rate = 20});
        const Rows speeds = speeds_in(file, curve.spline);
        const double end = rows_in(file, ' ').back()[0];
        for (const std::vector<double>& speed : speeds) {
          // A step that holds the end of a ramp averages up to a quarter of its gain less.
          VERIFY_NEAR(speed[1], std::min({25 * speed[0], limit, 25 * (end - speed[0])}),
                      25 * 0.05 / 4);
        }
        VERIFY_NEAR((speeds[9][1] - speeds[0][1]) / (speeds[9][0] - speeds[0][0]), 25, 1e-6);
      }
    }
  }
};

HODOS_SUITE(SamplesExportTest)

}  // namespace hodos::test

#include "samples_export_test.moc"
