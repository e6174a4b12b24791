#include <QTemporaryDir>
#include <fstream>

#include "io/read/formats.h"
#include "reading.h"

namespace hodos::test {

class ReadLimitsTest : public QObject {
  Q_OBJECT

  /// A stream without an end.
  class Endless : public std::streambuf {
    int underflow() override {
      setg(block_.data(), block_.data(), block_.data() + block_.size());
      return '1';
    }
    std::string block_ = std::string(1 << 16, '1');
  };

 private slots:
  void a_file_over_the_limit_is_refused_unread() {
    const QTemporaryDir folder;
    const std::filesystem::path path = folder.filePath("large.csv").toStdString();
    std::ofstream(path) << "0,0\n1,1\n";
    QCOMPARE(first_curve(read_file(path)).name, "large");
    std::filesystem::resize_file(path, max_input_bytes + 1);
    VERIFY_CONTAINS(remarks(read_file(path)), "limit of 512 MiB");
    VERIFY_CONTAINS(remarks(read_file(path.parent_path())), "give a file's name");
    VERIFY_CONTAINS(remarks(read_file(path.parent_path() / "absent.csv")), "check its name");
  }

  void an_endless_stream_is_refused() {
    Endless endless;
    std::istream in(&endless);
    VERIFY_CONTAINS(load_bytes(in, "input").failure().message(), "limit of 512 MiB");
  }

  void a_million_points_are_the_most() {
    std::string text;
    for (std::size_t i = 0; i < max_points; ++i) text += concat(i % 1000, ',', i / 1000, '\n');
    const Result<Reading> closed = read_text(text + "0,0\n");
    VERIFY_OK(closed);
    QCOMPARE(first_curve(closed).points.size(), max_points);
    VERIFY_CONTAINS(remarks(read_text(text + "5,5\n")), "limit of 1,000,000");
  }

  void a_long_run_of_edges_is_refused_before_it_is_read() {
    // Reading in earnest would stop at the first fault.
    std::string edges = "v 0 0 fault\n", vertices = edges;
    std::string lines = "0\nSECTION\n2\nENTITIES\n0\nARC\n40\nfault\n";
    for (std::size_t i = 1; i <= max_points + 1; ++i) {
      edges += concat("l ", i, ' ', i + 1, '\n');
      vertices += "v 1 2\n";
      lines += concat("0\nLINE\n10\n", i, "\n11\n", i + 1, '\n');
    }
    VERIFY_CONTAINS(remarks(read_bytes(edges, "a.obj")), "limit of 1,000,000");
    VERIFY_CONTAINS(remarks(read_bytes(vertices, "a.obj")), "limit of 1,000,000");
    VERIFY_CONTAINS(remarks(read_bytes(vertices + "l 1 2\n", "a.obj")), "\"fault\"");
    VERIFY_CONTAINS(remarks(read_bytes(lines, "a.dxf")), "limit of 1,000,000");
  }

  void reading_reports_progress_and_can_be_cancelled() {
    std::string text;
    for (int i = 0; i < 100'000; ++i) text += concat(i, ',', i % 7, '\n');
    std::vector<double> fractions;
    const auto progress = [&](double fraction) { return fractions.emplace_back(fraction) < 0.4; };
    QCOMPARE(read_text(text, {.progress = progress}).failure().kind, Failure::Kind::cancelled);
    QVERIFY(fractions.size() > 2 && std::is_sorted(fractions.begin(), fractions.end()));
  }

  void a_line_without_an_end_is_refused() {
    VERIFY_CONTAINS(remarks(read_text(std::string(2 << 20, ','))), "limit of 1 MiB");
  }
};

HODOS_SUITE(ReadLimitsTest)

}  // namespace hodos::test

#include "read_limits_test.moc"
