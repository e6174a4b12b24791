#include <QImage>
#include <QProcess>
#include <QTemporaryDir>

#include "support/suite.h"

namespace hodos::test {

/// The real program, from the outside.
class ProgramTest : public QObject {
  Q_OBJECT

  struct Outcome {
    /// -1 after a crash.
    int status;
    std::string out, errors;
  };

  /// An empty value unsets the variable.
  Outcome run(const QStringList& arguments, const QMap<QString, QString>& variables = {}) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const auto& [name, value] : variables.asKeyValueRange()) {
      value.isEmpty() ? environment.remove(name) : environment.insert(name, value);
    }
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder_.path());
    process.start(HODOS_EDITOR, arguments);
    const bool ended =
        process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
  }

  void verify_refusal(const Outcome& outcome, const char* reason) {
    QCOMPARE(outcome.status, 2);
    VERIFY_CONTAINS(outcome.errors, reason);
  }

  QTemporaryDir folder_;

 private slots:
  void a_screenshot_shows_the_curve_data() {
    QTest::addColumn<int>("scale");
    QTest::newRow("scale 1") << 1;
    QTest::newRow("scale 2") << 2;
  }

  void a_screenshot_shows_the_curve() {
    QFETCH(int, scale);
    const Outcome outcome =
        run({HODOS_SOURCE_DIR "/resources/examples/trefoil.hodos", "--screenshot", "shot.png"},
            {{"QT_SCALE_FACTOR", QString::number(scale)}});
    QCOMPARE(outcome.errors, "");
    QCOMPARE(outcome.status, 0);
    const QImage image(folder_.filePath("shot.png"));
    QCOMPARE(image.size(), QSize(1280, 720) * scale);
    int blue = 0;
    for (int y = image.height() / 6; y < image.height() * 3 / 5; ++y) {
      for (int x = image.width() / 5; x < image.width() * 3 / 4; ++x) {
        blue += image.pixel(x, y) == qRgb(0x16, 0x68, 0xc8) ? 1 : 0;
      }
    }
    QVERIFY(blue > 1000 * scale * scale);
  }

  void help_needs_no_display() {
    const Outcome outcome = run({"--help"}, {{"DISPLAY", ""}});
    QCOMPARE(outcome.status, 0);
    VERIFY_CONTAINS(outcome.out, "--screenshot");
  }

  void what_is_missing_is_named() {
    verify_refusal(run({}, {{"DISPLAY", ""}, {"WAYLAND_DISPLAY", ""}}), "there is no display");
    verify_refusal(run({}, {{"QT_XCB_GL_INTEGRATION", "none"}}), "no OpenGL 3.2");
    verify_refusal(run({}, {{"QT_QPA_PLATFORM", "offscreen"}}), "offscreen");
    verify_refusal(run({"--bogus"}), "bogus");
    verify_refusal(run({"absent.hodos", "--screenshot", "none.png"}), "absent.hodos");
    verify_refusal(run({"--screenshot", "missing/shot.png"}), "cannot write missing/shot.png");
    QVERIFY(!QFile::exists(folder_.filePath("none.png")));
  }
};

HODOS_SUITE(ProgramTest)

}  // namespace hodos::test

#include "program_test.moc"
