#pragma once

#include <QApplication>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <numbers>

#include "ui/editor_test_base.h"

namespace hodos::test {

/// Adds what it takes to work in the dialogs about files.
class ExchangeTestBase : public EditorTestBase {
 protected:
  /// `work` gets the next modal dialog, which is cancelled if it is still open afterwards.
  void expect_dialog(const std::function<void(QDialog&)>& work) {
    on_dialog([this, work](QDialog& dialog) {
      ++dialogs_seen_;
      work(dialog);
      if (dialog.isVisible()) dialog.reject();
    });
  }

  void in_dialog_of(const QString& command, const std::function<void(QDialog&)>& work) {
    const int before = dialogs_seen_;
    expect_dialog(work);
    choose(command);
    QVERIFY(dialogs_seen_ > before);
  }

  void fill(const QString& field, const QString& text) {
    auto& edit = part<QLineEdit>(field);
    QVERIFY2(edit.isVisibleTo(edit.window()), qPrintable(field));
    edit.selectAll();
    text.isEmpty() ? QTest::keyClick(&edit, Qt::Key_Delete) : QTest::keyClicks(&edit, text);
  }

  std::string outcome() { return part<QPlainTextEdit>("outcome").toPlainText().toStdString(); }
  bool can_accept() { return part<QPushButton>("accept").isEnabled(); }
  bool becomes_acceptable() {
    return QTest::qWaitFor([this] { return can_accept(); }, patience);
  }
  void accept_dialog() {
    QVERIFY2(becomes_acceptable(), outcome().c_str());
    part<QPushButton>("accept").click();
  }

  /// Presses Cancel once a progress window is up, which takes a running event loop.
  void cancel_the_wait() {
    auto* timer = new QTimer(&window());
    connect(timer, &QTimer::timeout, timer, [timer] {
      const QWidget* top = QApplication::activeModalWidget();
      if (!top || top->objectName() != "waiting") return;
      timer->stop();
      top->findChild<QPushButton*>()->click();
    });
    timer->start(10);
  }

  static QByteArray contents(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
  }

  /// In milliseconds: how long a test waits before it fails.
  static constexpr int patience = 60'000;

 private:
  int dialogs_seen_ = 0;
};

/// Counterclockwise about the origin.
inline Curve circle_of(double radius, int count = 16) {
  std::vector<Vec3> points;
  for (int k = 0; k < count; ++k) {
    const double angle = 2 * std::numbers::pi * k / count;
    points.emplace_back(radius * std::cos(angle), radius * std::sin(angle), 0);
  }
  return curve_through(points, "smooth", true);
}

inline Curve ripple(int count) {
  std::vector<Vec3> points;
  points.reserve(count);
  for (int k = 0; k < count; ++k) points.emplace_back(k, 5 * std::sin(k / 20.0), 0);
  return curve_through(points);
}

}  // namespace hodos::test
