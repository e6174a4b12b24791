#pragma once

#include <QObject>
#include <QTest>
#include <functional>
#include <memory>

namespace hodos::test {

/// Enters a suite under the name of its file, without the extension.
bool register_suite(const char* file, std::function<std::unique_ptr<QObject>()> make);

/// Runs the suite that the first argument names, passing Qt Test the rest; with no name, all.
int run_suites(int argc, char** argv);

/// For VERIFY_CONTAINS, which works its text out only once.
bool verify_contains(const std::string& text, const auto& part, const char* file, int line) {
  return QTest::qVerify(text.find(part) != std::string::npos, "contains", text.c_str(), file, line);
}

}  // namespace hodos::test

/// Follows the class of each `*_test.cpp`. Suites share a program, which saves linking each.
#define HODOS_SUITE(Class)                    \
  [[maybe_unused]] const bool suite_##Class = \
      hodos::test::register_suite(__FILE__, [] { return std::make_unique<Class>(); });

/// Fails unless value <= bound, which a NaN never is, and prints both.
#define VERIFY_AT_MOST(value, bound)                                                         \
  do {                                                                                       \
    const double checked_value = (value), checked_bound = (bound);                           \
    QVERIFY2(checked_value <= checked_bound,                                                 \
             qPrintable(QString::asprintf("%s is %.12g, above %.12g", #value, checked_value, \
                                          checked_bound)));                                  \
  } while (false)

#define VERIFY_NEAR(value, expected, tolerance) \
  VERIFY_AT_MOST(std::abs((value) - (expected)), tolerance)

/// Fails with the failure's message unless the Result holds a value.
#define VERIFY_OK(result) QVERIFY2(result, (result) ? "" : (result).failure().message().c_str())

#define VERIFY_CONTAINS(text, part)                                                         \
  do {                                                                                      \
    if (!hodos::test::verify_contains(std::string(text), part, __FILE__, __LINE__)) return; \
  } while (false)
