#pragma once

#include "editor/pin_values.h"

// Copying and pasting, to and from spreadsheets too. What is wrong with pasted text becomes a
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

/// Copies the selected points, or all of the active curve's. A spreadsheet gets a table with a
/// header, of each position and what else is pinned, in all their digits. An editor gets them as a
/// design, with the curve's method, options and shape.
void copy_points(const Document& document);

/// Adds whatever curves the clipboard holds, in any format that can be imported.
void paste_curves(Document& document);
/// Writes the clipboard's points over the active curve's, from `row` on and past its end; pins that
/// the clipboard lacks stay. With `replace`, the curve's own points all go first.
void paste_points(Document& document, std::size_t row, bool replace);
/// Writes a block of tab-separated cells with its corner at a cell of the table.
void paste_cells(Document& document, std::size_t row, std::size_t column);

}  // namespace hodos::ui
