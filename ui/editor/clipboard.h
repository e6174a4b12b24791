#pragma once

#include "editor/pin_values.h"

// Points as text that a spreadsheet takes and gives. What is wrong with pasted text becomes a
// remark, and leaves the design as it was.

namespace hodos::ui {

/// One column of the point table.
struct Column {
  Pin pin = Pin::position;
  int component = 0;

  /// As the table reader knows it: "x", "ty", "length".
  QString name() const;
  PinField at(std::size_t row) const { return {row, pin, component}; }
  friend bool operator==(const Column&, const Column&) = default;
};

/// The position, then whatever else the curve's method reads.
std::vector<Column> columns_of(const Curve& curve);

/// The selected points, or all of the active curve's, with a header and tabs between the cells. It
/// holds each position and what else is pinned, in all their digits.
QString points_as_text(const Document& document);

/// Adds whatever curves the text holds, in any format that can be imported.
void paste_curves(Document& document, const QString& text);
/// Writes the text's points over the active curve's, from `row` on and past its end; pins that the
/// text lacks stay. With `replace`, the curve's own points all go first.
void paste_points(Document& document, const QString& text, std::size_t row, bool replace);
/// Writes a block of tab-separated cells with its corner at a cell of the table.
void paste_cells(Document& document, const QString& text, std::size_t row, std::size_t column);

}  // namespace hodos::ui
