#pragma once

#include <QListWidget>

#include "editor/document.h"

namespace hodos::ui {

/// The design's curves. A click makes one active, its tick shows or hides it, and a double click
/// renames it.
class CurveList : public QListWidget {
 public:
  explicit CurveList(Document& document);

  QSize sizeHint() const override { return {10 * fontMetrics().height(), 200}; }

 private:
  void follow_document();
  bool event(QEvent* event) override;

  Document& document_;
  bool following_ = false;
};

}  // namespace hodos::ui
