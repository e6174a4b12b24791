#include <QApplication>
#include <QTemporaryDir>

#include "support/suite.h"
#include "viewport/vtk_host.h"

int main(int argc, char** argv) {
  // The tests, and the programs that they start, keep away from the user's settings.
  const QTemporaryDir home;
  for (const char* folder :
       {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"}) {
    qputenv(folder, QFile::encodeName(home.path()));
  }
  qunsetenv("QT_QPA_PLATFORM");
  hodos::ui::prepare_opengl();
  QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
  const QApplication application(argc, argv);
  QApplication::setOrganizationName("hodos");
  QApplication::setApplicationName("hodos-tests");
  return hodos::test::run_suites(argc, argv);
}
