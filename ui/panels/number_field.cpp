#include "panels/number_field.h"

#include <QKeyEvent>
#include <QMainWindow>
#include <QTimer>

namespace hodos::ui {

NumberField::NumberField(std::function<void(const QString&)> enter, QWidget* parent)
    : QLineEdit(parent), enter_(std::move(enter)) {
  connect(this, &QLineEdit::editingFinished, this, &NumberField::finish);
  connect(this, &QLineEdit::textEdited, this, &NumberField::slant);
}

void NumberField::show_value(const QString& value, bool pinned) {
  value_ = value;
  pinned_ = pinned;
  if (!isModified() && text() != value) {
    setText(value);
    hasFocus() ? selectAll() : setCursorPosition(0);
  }
  slant();
}

void NumberField::slant() {
  const bool italic = !pinned_ && !isModified();
  if (font().italic() == italic) return;
  QFont slanted;
  slanted.setItalic(italic);
  setFont(slanted);
  tint();
}

void NumberField::tint() {
  QPalette faint;
  if (font().italic()) faint.setColor(QPalette::Text, faint.color(QPalette::PlaceholderText));
  if (palette().color(QPalette::Text) != faint.color(QPalette::Text)) setPalette(faint);
}

void NumberField::close_after_use() {
  transient_ = true;
  setAlignment(Qt::AlignCenter);
  show();
  setFocus();
  selectAll();
}

void NumberField::finish() {
  if (isModified()) {
    const QString typed = text();
    setModified(false);
    enter_(typed);
  }
  setText(value_);
  hasFocus() ? selectAll() : setCursorPosition(0);
  slant();
}

bool NumberField::event(QEvent* event) {
  const QEvent::Type type = event->type();
  if (type == QEvent::ShortcutOverride || type == QEvent::KeyPress) {
    const auto* key = static_cast<QKeyEvent*>(event);
    const bool is_history = key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
    if (is_history && !isModified()) return false;
    // A line edit would take Export's shortcut for End.
    if (key->keyCombination() == (Qt::CTRL | Qt::Key_E)) return false;
    const bool enters = key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter;
    if (type == QEvent::KeyPress && (enters || key->key() == Qt::Key_Escape)) {
      setModified(enters && (isModified() || transient_));
      finish();
      if (auto* main = qobject_cast<QMainWindow*>(window())) main->centralWidget()->setFocus();
      if (transient_) deleteLater();
      event->setAccepted(!window()->isModal());  // a dialog acts on the key too
      return true;
    }
  }
  // The click that brings the focus would otherwise only place the cursor.
  if (type == QEvent::FocusIn &&
      static_cast<QFocusEvent*>(event)->reason() == Qt::MouseFocusReason) {
    QTimer::singleShot(0, this, &QLineEdit::selectAll);
  }
  if (type == QEvent::PaletteChange) tint();
  if (type == QEvent::FocusOut && transient_) deleteLater();
  return QLineEdit::event(event);
}

}  // namespace hodos::ui
