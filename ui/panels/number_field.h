#pragma once

#include <QLineEdit>
#include <functional>

namespace hodos::ui {

/// A field that shows a live value, and hands over what is typed on Enter or on leaving it. Escape
/// brings the value back. Both return the keyboard to the view. Until something is typed, Undo and
/// Redo go to the document.
class NumberField : public QLineEdit {
 public:
  explicit NumberField(std::function<void(const QString&)> enter, QWidget* parent = nullptr);

  /// Leaves typing undisturbed. A value that is not pinned is shown faintly, in italics.
  void show_value(const QString& value, bool pinned);
  /// Takes the focus, and deletes itself on Enter, Escape or losing it. Enter hands over even the
  /// value that it began with.
  void close_after_use();

  QSize sizeHint() const override { return minimumSizeHint(); }

 private:
  bool event(QEvent* event) override;
  void finish();
  void slant();
  /// Follows the application's palette, which a colour of its own would not.
  void tint();

  std::function<void(const QString&)> enter_;
  QString value_;
  bool pinned_ = true, transient_ = false;
};

}  // namespace hodos::ui
