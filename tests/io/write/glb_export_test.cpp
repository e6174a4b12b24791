#include <QJsonArray>
#include <QJsonDocument>
#include <QXmlStreamReader>
#include <QtEndian>

#include "io/write/exported.h"
#include "io/write/vtk_triangles.h"

namespace hodos::test {

class GlbExportTest : public QObject {
  Q_OBJECT

  /// From glTF's metres and axes to the design's millimetres.
  static Vec3 z_up(const Vec3& v) { return 1000 * Vec3(v.x(), -v.z(), v.y()); }

  static Triangles triangles_by_assimp(const Exported& file) {
    const QString stl = file.folder.filePath("read.stl");
    output_of("assimp", {"export", file.path.c_str(), stl, "-fstlb"});
    Triangles mesh = triangles_in(stl.toStdString());
    for (Vec3& vertex : mesh.vertices) vertex = z_up(vertex);
    return mesh;
  }

  /// Each key of a kind, as its time in seconds and then its numbers.
  static std::vector<std::vector<double>> keys_by_assimp(const Exported& file, const char* kind) {
    QFile dump(file.folder.filePath("read.assxml"));
    output_of("assimp", {"dump", file.path.c_str(), dump.fileName()});
    dump.open(QIODevice::ReadOnly);
    std::vector<std::vector<double>> keys;
    for (QXmlStreamReader xml(&dump); !xml.atEnd();) {
      if (xml.readNext() != QXmlStreamReader::StartElement || xml.name() != QString(kind)) continue;
      keys.push_back({xml.attributes().value("time").toDouble() / 1000});
      for (const QString& word : xml.readElementText().simplified().split(' '))
        keys.back().push_back(word.toDouble());
    }
    return keys;
  }

  static QJsonDocument json_of(const Exported& file) {
    const QByteArray bytes = file.bytes();
    return QJsonDocument::fromJson(bytes.mid(20, qFromLittleEndian<quint32>(bytes.data() + 12)));
  }

 private slots:
  void the_mesh_is_in_metres_with_y_up() {
    for (const Solution& curve : space_curves()) {
      const Exported file(".glb", curve, {.tolerance = 0.02, .profile = "rect:4x1.5"});
      const Triangles mesh = triangles_by_assimp(file);
      QVERIFY(mesh.watertight());
      VERIFY_NEAR(mesh.volume() / curve.spline.length(), 6, 0.05);
      VERIFY_AT_MOST(straying(mesh.vertices, curve.spline), 4);
      VERIFY_AT_MOST(file.deviation(), 0.02);
    }
  }

  void a_node_rides_the_frame() {
    for (const Solution& curve : space_curves()) {
      const Exported file(".glb", curve, {.profile = "rect:1x1", .speed = 50, .rate = 10});
      const auto positions = keys_by_assimp(file, "PositionKey");
      const auto rotations = keys_by_assimp(file, "RotationKey");
      QCOMPARE(positions.size(),
               static_cast<std::size_t>(std::ceil(curve.spline.length() / 5)) + 1);
      QCOMPARE(rotations.size(), positions.size());
      Sampler sampler(frames_of(curve));
      Eigen::Quaterniond before(&rotations[0][1]);
      for (std::size_t k = 0; k < positions.size(); ++k) {
        const Sample sample = sampler.sample(50 * positions[k][0]);
        const Eigen::Quaterniond turn(&rotations[k][1]);
        VERIFY_AT_MOST((z_up(Vec3(&positions[k][1])) - sample.position).norm(), 2e-3);
        VERIFY_AT_MOST((z_up(turn * Vec3::UnitX()) / 1000 - sample.frame.tangent).norm(), 1e-4);
        VERIFY_AT_MOST((z_up(turn * Vec3::UnitY()) / 1000 - sample.frame.normal).norm(), 1e-4);
        QVERIFY(std::exchange(before, turn).dot(turn) > 0);
      }
    }
  }

  void far_from_the_origin_the_node_carries_the_position() {
    const Exported file(".glb", moved(space_curves()[0], 1, {5e6, 0, 0}), {.profile = "rect:1x1"});
    VERIFY_AT_MOST(file.deviation(), 0.002);
    VERIFY_NEAR(json_of(file)["nodes"][0]["translation"][0].toDouble(), 5000, 0.1);
  }

  void curves_without_a_section_are_lines_whatever_their_names() {
    const Exported file(".glb", hostile_project(), {.speed = 100});
    const QByteArray info = output_of("assimp", {"info", file.path.c_str(), "-r"}).simplified();
    VERIFY_CONTAINS(info.toStdString(), "Meshes: 3 Animations: 1");
    QVERIFY(json_of(file)["meshes"][0]["name"].toString().startsWith("=1+1')); \"</title>"));
    QCOMPARE(qFromLittleEndian<quint32>(file.bytes().data() + 8), file.bytes().size());
  }
};

HODOS_SUITE(GlbExportTest)

}  // namespace hodos::test

#include "glb_export_test.moc"
