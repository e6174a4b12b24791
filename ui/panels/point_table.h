#pragma once

#include <QTableView>

#include "editor/clipboard.h"

namespace hodos::ui {

/// The active curve's points, a row each, with a column for each number that its method reads.
/// Typing pins a value, and Delete releases it.
class PointTable : public QTableView {
 public:
  explicit PointTable(Document& document);

 private:
  class Model;

  void follow_document();
  std::vector<std::size_t> selected_rows() const;
  /// The box round the selected cells, in columns and rows.
  QRect selected_block() const;
  void copy() const;
  void paste();
  void erase();

  void contextMenuEvent(QContextMenuEvent* event) override;
  bool event(QEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

  Document& document_;
  Model* model_;
  /// The selection that the table shows.
  std::vector<std::size_t> rows_;
  bool following_ = false;
};

}  // namespace hodos::ui
