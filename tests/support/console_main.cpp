#include <QCoreApplication>

#include "support/suite.h"

int main(int argc, char** argv) {
  const QCoreApplication application(argc, argv);
  return hodos::test::run_suites(argc, argv);
}
