#include <vtkCellArray.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataWriter.h>

#include <numeric>

#include "reading.h"
#include "support/random.h"

namespace hodos::test {

/// OBJ and VTP.
class MeshesTest : public QObject {
  Q_OBJECT

  static std::string obj(const std::string& rest) {
    return "# four corners\nv 0 0 0\nv 1 0 0\nv 1 1 0 0.5 0.5 0.5\nv 0 1 \\\n 2\n" + rest;
  }

  static std::string vtp(const std::string& connectivity, const std::string& offsets,
                         const std::string& points = "4") {
    const auto array = [](const char* type, const std::string& data) {
      return concat("<DataArray format='ascii' type=", type, '>', data, "</DataArray>");
    };
    return concat("<?xml version='1.0'?>\n<VTKFile type='PolyData' version='0.1'><PolyData>",
                  "<Piece NumberOfPoints='", points, "' NumberOfLines='",
                  std::count(offsets.begin(), offsets.end(), ' ') + 1, "'><Points>",
                  array("'Float64' NumberOfComponents='3'", "0 0 0 1 0 0 1 1 0 0 1 2"),
                  "</Points><Lines>", array("'Int32' Name='connectivity'", connectivity),
                  array("'Int32' Name='offsets'", offsets),
                  "</Lines></Piece></PolyData></VTKFile>");
  }

  /// Three points on a line, compressed. Each bit of `form` changes one way of storing them.
  static std::string packed_vtp(int form) {
    const vtkNew<vtkPoints> points;
    for (int i = 0; i < 3; ++i) points->InsertNextPoint(i, i * i, 0);
    const vtkNew<vtkCellArray> lines;
    lines->InsertNextCell({0, 1, 2});
    const vtkNew<vtkPolyData> data;
    data->SetPoints(points);
    data->SetLines(lines);
    const vtkNew<vtkXMLPolyDataWriter> writer;
    writer->SetInputData(data);
    writer->WriteToOutputStringOn();
    if (form & 1) writer->SetDataModeToBinary();
    if (form & 2) writer->EncodeAppendedDataOff();
    if (form & 4) writer->SetHeaderTypeToUInt64();
    if (form & 8) writer->SetByteOrderToBigEndian();
    writer->Write();
    return writer->GetOutputString();
  }

 private slots:
  void lines_are_chained_data() {
    add_case_columns();
    const char* open = "0 0 0, 1 0 0, 1 1 0, 0 1 2";
    const char* closed = "0 0 0, 1 0 0, 1 1 0, 0 1 2, closed";
    add_case("one line", obj("l 1/1 2/2 -2 -1").c_str(), open);
    add_case("edges", obj("l 2 3\nl 4 3\nl 2 1\nl 1 2\n").c_str(), open);
    add_case("a loop", obj("l 1 2\nl 4 1\nl 4 3 2\n").c_str(), closed);
    add_case("a closed line", obj("l 1 2 3 4 1\nf 1 2 3\n").c_str(), closed);
    add_case("vertices of their own", obj("v 1 0 0\nl 1 2\nl 5 3\nl 3 4\n").c_str(), open);
    add_case("only vertices", obj("").c_str(), open);
    add_case("a junction", obj("l 1 2\nl 2 3\nl 2 4\n").c_str(),
             "0 0 0, 1 0 0 | 1 0 0, 1 1 0 | 1 0 0, 0 1 2");
    add_case("objects", obj("o a\nl 1 2\no b\nl 2 3\n").c_str(), "0 0 0, 1 0 0 | 1 0 0, 1 1 0");
    add_case("VTP", vtp("0 1 2 3 0", "5").c_str(), closed);
    add_case("VTP edges", vtp("1 2 3 2 0 1", "2 4 6").c_str(), open);
  }
  void lines_are_chained() { QCOMPARE(outline(read_case()), expected_of_case().c_str()); }

  void compressed_vtp_reads_and_its_headers_are_checked() {
    for (int form = 0; form < 16; ++form) {
      std::string text = packed_vtp(form);
      QCOMPARE(outline(read_text(text)), "0 0 0, 1 1 0, 2 4 0");
      const std::size_t data =
          form & 1 ? text.find_first_not_of("> \n", text.find('>', text.find("<DataArray")))
                   : text.find('_', text.find("<AppendedData")) + 1;
      text.replace(data, 4, "zzzz");  // billions of blocks
      VERIFY_CONTAINS(remarks(read_text(text)), "compressed data is damaged");
    }
  }

  void shuffled_edges_give_their_curve() {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      Random random(seed);
      const std::size_t count = random.integer(3, 60), spans = count - seed % 2;
      std::string text;
      for (std::size_t i = 0; i < count; ++i) text += concat("v ", i, ' ', i * i, " 0\n");
      std::vector<std::size_t> edges(spans);
      std::iota(edges.begin(), edges.end(), 0);
      for (std::size_t i = 0; i < spans; ++i) {
        std::swap(edges[i], edges[random.integer(i, spans - 1)]);
        std::size_t from = edges[i], to = (from + 1) % count;
        if (random.chance(0.5)) std::swap(from, to);
        text += concat("l ", from + 1, ' ', to + 1, '\n');
      }
      const Result<Reading> reading = read_text(text);
      VERIFY_OK(reading);
      const Curve& curve = first_curve(reading);
      QVERIFY(curve.points.size() == count && curve.span_count() == spans);
      for (std::size_t i = 0; i < spans; ++i) {
        const double step = std::abs(curve.points[i].position.value().x() -
                                     curve.points[curve.next(i)].position.value().x());
        QVERIFY(step == 1 || (curve.closed && step == static_cast<double>(count - 1)));
      }
    }
  }

  void a_free_form_curve_without_its_end_is_not_lost_to_the_next() {
    const std::string curve = "curv 0 1 1 2 3\nparm u 0 1\n";
    VERIFY_CONTAINS(remarks(read_text(obj("cstype bezier\ndeg 2\n" + curve + curve + "end\n"))),
                    "line 9: the curve has no \"end\"");
  }

  void free_form_curves_are_converted() {
    for (const char* curve : {"cstype bspline\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 0 0 1 1 1\nend\n",
                              "cstype rat bezier\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend\n"}) {
      const Result<Reading> reading = read_text(obj(curve), {.tolerance = 1e-5});
      VERIFY_OK(reading);
      const auto parabola = [](double t) { return Vec3(2 * t - t * t, t * t, 0); };
      VERIFY_AT_MOST(distance_from(parabola, spline_of(reading)), 1e-5);
    }
  }

  void damage_is_refused_data() {
    add_case_columns();
    add_case("number", obj("v 1 2,5 3\nl 1 2\n").c_str(), "line 7: \"2,5\" is not a finite number");
    add_case("index", obj("l 1 2\nl 2 9\n").c_str(), "line 8: there is no vertex 9");
    add_case("zero", obj("l 0 1\n").c_str(), "line 7: there is no vertex \"0\"");
    add_case("only faces", obj("f 1 2 3\nf 1 3 4\n").c_str(), "only 2 faces");
    add_case("VTP index", vtp("0 1 7", "3").c_str(), "polyline 1 has a point that does not exist");
    add_case("VTP offsets", vtp("0 1 2 3", "4 2").c_str(), "not a valid VTP file");
    add_case("VTP short", vtp("0 1", "2", "5").c_str(), "not a valid VTP file");
    add_case("VTP cut", vtp("0 1", "2").substr(0, 200).c_str(), "not a valid VTP file");
    add_case("VTP without its data", "<VTKFile><DataArray offset='0'/><AppendedData>_",
             "cut short");
    add_case("VTP offset", "<VTKFile><DataArray offset='9'/><AppendedData>_ab</AppendedData>",
             "beyond its end");
    add_case("VTP claims", vtp("0 1", "2", "4000000000").c_str(), "limit");
  }
  void damage_is_refused() { verify_case_refused(); }
};

HODOS_SUITE(MeshesTest)

}  // namespace hodos::test

#include "meshes_test.moc"
