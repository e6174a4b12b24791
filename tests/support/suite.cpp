#include "support/suite.h"

#include <QFileInfo>
#include <map>

namespace hodos::test {
namespace {

auto& suites() {
  static std::map<QString, std::function<std::unique_ptr<QObject>()>> by_name;
  return by_name;
}

}  // namespace

bool register_suite(const char* file, std::function<std::unique_ptr<QObject>()> make) {
  return suites().emplace(QFileInfo(file).baseName(), std::move(make)).second;
}

int run_suites(int argc, char** argv) {
  if (argc < 2) {
    int failures = 0;
    for (const auto& [name, make] : suites()) failures += QTest::qExec(make().get(), argc, argv);
    return failures == 0 ? 0 : 1;
  }
  const auto found = suites().find(argv[1]);
  if (found == suites().end()) {
    qCritical("There is no suite %s.", argv[1]);
    return 2;
  }
  return QTest::qExec(found->second().get(), argc - 1, argv + 1);
}

}  // namespace hodos::test
