#pragma once

#include <QDialog>
#include <QTemporaryDir>

#include "support/suite.h"
#include "window/file_actions.h"
#include "window/window.h"

namespace hodos::test {

/// Gives each test function a fresh window, and a user's hands and eyes. Mouse and keys go in where
/// the window system's would. Positions are in the view's pixels, unless a widget is named. Each
/// action returns once the design is solved and drawn.
class EditorTestBase : public QObject {
  Q_OBJECT

 protected slots:
  void init();
  void cleanup();

 protected:
  ui::Window& window() { return *window_; }
  ui::Document& document() { return window_->document(); }
  ui::Viewport& view() { return window_->viewport(); }
  const ui::Theme& theme() { return view().scene().theme; }
  const Curve& curve() { return *document().active_curve(); }
  const Spline& spline() { return document().shown(document().selection().curve)->spline; }
  Vec3 position(std::size_t point);
  QPointF pixel_of(const Vec3& point) { return view().camera().project(point); }
  QPointF pixel_of(std::size_t point) { return pixel_of(position(point)); }
  /// On the curve, at a share of a span's length.
  QPointF pixel_on(std::size_t span, double share);
  /// Where a handle can be grabbed. Throws if it is not on show.
  QPointF handle(ui::HandleKind kind, std::size_t index);
  /// Throws if there is none.
  template <class T>
  T& part(const QString& name) {
    T* found = window_->findChild<T*>(name);
    if (!found) throw std::runtime_error("the window has no " + name.toStdString());
    return *found;
  }
  bool has_part(const QString& name) { return window_->findChild<QWidget*>(name) != nullptr; }

  /// Opens a design of these curves.
  void load(std::vector<Curve> curves);
  void reopen_window();
  void settle();
  void choose(const QString& command);

  void hover(QPointF at, QWidget* widget = nullptr, Qt::KeyboardModifiers modifiers = {});
  void press(QPointF at, Qt::KeyboardModifiers modifiers = {},
             Qt::MouseButton button = Qt::LeftButton, QWidget* widget = nullptr);
  /// In a few steps, from where the pointer is.
  void move_to(QPointF at);
  void release();
  void click(QPointF at, Qt::KeyboardModifiers modifiers = {});
  void click(QWidget& widget, std::optional<QPointF> at = {});
  void double_click(QPointF at);
  void drag(QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {},
            Qt::MouseButton button = Qt::LeftButton);
  void turn_wheel(QWidget& widget, QPointF at, int notches);
  void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
  void type(const QString& text);
  /// Types into the field of that name, then Enter.
  void enter(const QString& field, const QString& text);
  /// Picks the entry that holds `value` from the combo box of that name.
  void pick(const QString& combo, const QString& value);
  /// `reply` gets the next modal dialog, and must close it.
  void on_dialog(const std::function<void(QDialog&)>& reply);
  /// Presses the button of the next message box whose text holds `label`, and keeps its message.
  void answer(const QString& label);
  QString last_message;
  /// Answers the next file dialog.
  void give_file_name(const QString& path);

  /// How many pixels within `reach` of a place are drawn in nearly that colour; with no place, in
  /// the whole view.
  int pixels_of(const QColor& colour, std::optional<QPointF> at = {}, double reach = 3,
                QWidget* widget = nullptr);
  QString remark();

  QString scratch(const QString& name) const { return folder_.filePath(name); }
  QString write_scratch(const QString& name, const QByteArray& bytes) const;

 private:
  QPoint in_window(QPointF at) const;

  std::unique_ptr<ui::Window> window_;
  QTemporaryDir folder_;
  QWidget* under_pointer_ = nullptr;
  QPointF pointer_;
  Qt::MouseButton button_ = Qt::NoButton;
  Qt::KeyboardModifiers modifiers_;
};

/// Five points in the plane z = 0, or with `lift` rising out of it.
Curve wave(const std::string& method, double lift = 0);
/// Whether the two are the same to the bit.
inline bool same_shape(const Spline& a, const Spline& b) { return a.pieces() == b.pieces(); }

}  // namespace hodos::test
