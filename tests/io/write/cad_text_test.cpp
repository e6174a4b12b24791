#include <IGESControl_Writer.hxx>
#include <QRegularExpression>
#include <sstream>

#include "io/write/cad/geometry.h"
#include "io/write/cad/iges_file.h"
#include "io/write/exported.h"

namespace hodos::test {

/// STEP and IGES files as text, since OpenCASCADE's reader mends much of what could be wrong there.
class CadTextTest : public QObject {
  Q_OBJECT

  struct StepEntity {
    QString text;
    std::vector<int> refers_to{}, used_by{};
  };

  /// Fails unless each is defined once, after all that it refers to.
  static void parse_step(const Exported& file, std::map<int, StepEntity>& entities) {
    VERIFY_OK(file.report);
    static const QRegularExpression definition("^#(\\d+) = ([^;]*);",
                                               QRegularExpression::MultilineOption);
    static const QRegularExpression reference("[(, \\n]#(\\d+)[,)\\s]");
    for (const auto& match : definition.globalMatch(QString(file.bytes()))) {
      const int number = match.captured(1).toInt();
      StepEntity entity{match.captured(2)};
      for (const auto& referred : reference.globalMatch(QString(entity.text).replace(",", ", "))) {
        const auto found = entities.find(referred.captured(1).toInt());
        QVERIFY2(found != entities.end(), qPrintable(match.captured()));
        entity.refers_to.push_back(found->first);
        found->second.used_by.push_back(number);
      }
      QVERIFY(entities.emplace(number, entity).second);
    }
  }

  static QByteArray step_data(const Exported& file) {
    return file.bytes().mid(file.bytes().indexOf("DATA;"));
  }

 private slots:
  void a_solid_s_faces_share_their_edges_and_vertices() {
    for (const Solution& curve : space_curves()) {
      std::map<int, StepEntity> entities;
      parse_step({".step", curve, {.tolerance = 1e-7, .profile = "rect:4x1.5"}}, entities);
      std::map<QString, int> counts;
      for (const auto& [number, entity] : entities) {
        const QString type = entity.text.section('(', 0, 0);
        ++counts[type];
        if (type == "EDGE_CURVE") QCOMPARE(entity.used_by.size(), 2U);
        if (type == "SURFACE_CURVE") QCOMPARE(entity.refers_to.size(), 3U);
        if (type == "ADVANCED_FACE") QCOMPARE(entity.used_by.size(), 1U);
      }
      QVERIFY(counts["ADVANCED_FACE"] > 12);
      QCOMPARE(counts["VERTEX_POINT"] - counts["EDGE_CURVE"] + counts["ADVANCED_FACE"],
               curve.spline.closed() ? 0 : 2);
    }
  }

  void products_share_one_context_and_nothing_is_left_over() {
    std::map<int, StepEntity> entities;
    parse_step({".step", project_of(planar_curves()), {.offset = 1, .profile = "circle:1"}},
               entities);
    std::map<QString, std::size_t> roots;
    for (const auto& [number, entity] : entities) {
      if (entity.used_by.empty()) ++roots[entity.text.section('(', 0, 0)];
    }
    const std::size_t products = 2 * planar_curves().size();
    const decltype(roots) expected{{"APPLICATION_PROTOCOL_DEFINITION", 1},
                                   {"PRODUCT_RELATED_PRODUCT_CATEGORY", products},
                                   {"SHAPE_DEFINITION_REPRESENTATION", products}};
    QCOMPARE(roots, expected);
  }

  void another_file_written_meanwhile_leaves_the_units_alone() {
    const Project project = project_of({planar_curves()[4]}, Unit::in);
    ExportOptions options{.offset = 1, .profile = "rect:1x1"};
    const Exported alone(".step", project, options);
    VERIFY_OK(alone.report);
    options.progress = [](double) { return !!Exported(".step", planar_curves()[0]).report; };
    QCOMPARE(step_data({".step", project, options}), step_data(alone));
  }

  void an_iges_directory_points_at_its_parameters() {
    const Exported file(".iges", hostile_project());
    std::map<char, QByteArrayList> sections;
    QByteArray order;
    for (const QByteArray& line : file.bytes().chopped(1).split('\n')) {
      QCOMPARE(line.size(), 80);
      sections[line[72]].push_back(line);
      QCOMPARE(line.mid(73).toInt(), sections[line[72]].size());
      if (!order.endsWith(line[72])) order += line[72];
    }
    QCOMPARE(order, "SGDPT");
    for (int k = 0; k < 4; ++k) {
      QCOMPARE(sections['T'][0].mid(8 * k + 1, 7).toInt(), sections[order[k]].size());
    }

    const QByteArrayList &directory = sections['D'], &parameters = sections['P'];
    QCOMPARE(directory.size(), 5 * 4);
    int next = 1;
    for (int entry = 1; entry < directory.size(); entry += 2) {
      const bool spline = entry % 4 == 1;
      QCOMPARE(directory[entry - 1].left(8).toInt(), spline ? 126 : 406);
      QCOMPARE(directory[entry - 1].mid(8, 8).toInt(), next);
      QByteArray text;
      for (int lines = directory[entry].mid(24, 8).toInt(); lines > 0; --lines, ++next) {
        QCOMPARE(parameters.value(next - 1).mid(64, 8).toInt(), entry);
        text += parameters[next - 1].left(64).trimmed();
      }
      QVERIFY(text.startsWith(spline ? "126," : "406,1,"));
      QVERIFY(text.endsWith(spline ? ",0,1," + QByteArray::number(entry + 2) + ';' : ";"));
    }
    QCOMPARE(next - 1, parameters.size());
  }

  void an_iges_file_stops_at_its_last_line() {
    const Nurbs line{{.degree = 1,
                      .control_points = {Vec3::Zero(), Vec3::UnitX()},
                      .knots = {0, 1},
                      .multiplicities = {2, 2}}};
    std::ostringstream head, tail;
    IgesFile file(IGESControl_Writer().Model(), head, tail, 100);
    const auto lines = [&] { return tail.str().size() / 81; };
    int added = 0;
    while (added < 100 && file.add(cad_curve(line, std::identity()), "line")) ++added;
    QVERIFY(added > 10 && lines() > 90 && lines() <= 100);
  }
};

HODOS_SUITE(CadTextTest)

}  // namespace hodos::test

#include "cad_text_test.moc"
