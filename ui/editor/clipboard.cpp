#include "editor/clipboard.h"

#include <QStringList>

#include "editor/commands.h"
#include "editor/quantity.h"

namespace hodos::ui {
namespace {

std::optional<Project> read_pasted(Document& document, const QString& text) {
  const Unit units = document.design().units;
  Result<Reading> reading = read_bytes(text.toStdString(), "pasted", {.units = units});
  if (!reading) {
    emit document.remarked("Nothing was " + qt_text(reading.failure().message()) + '.');
    return std::nullopt;
  }
  QStringList notes;
  for (const std::string& note : reading->notes) {
    if (note.find("--units") == std::string::npos) notes << sentence(note) + '.';
  }
  if (!notes.empty()) emit document.remarked(notes.join('\n'));
  if (reading->project.design.curves.empty()) return std::nullopt;
  return std::move(reading->project);
}

}  // namespace

QString Column::name() const {
  if (component_count(pin) == 1) return qt_text(pin_info(pin).key);
  const QString vector = pin == Pin::position ? "" : qt_text(pin_info(pin).key).left(1);
  return vector + "xyz"[component];
}

std::vector<Column> columns_of(const Curve& curve) {
  const Method* method = find_method(curve.method);
  std::vector<Column> columns;
  for (const PinInfo& info : all_pins()) {
    if (info.pin != Pin::position && !(method && method->reads(info.pin))) continue;
    for (int k = 0; k < component_count(info.pin); ++k) columns.push_back({info.pin, k});
  }
  return columns;
}

QString points_as_text(const Document& document) {
  const std::vector<std::size_t> rows = points_to_transform(document);
  std::vector<Column> columns = columns_of(*document.active_curve());
  std::erase_if(columns, [&](const Column& column) {
    const auto is_pinned = [&](std::size_t row) { return column.at(row).is_pinned(document); };
    return column.pin != Pin::position && std::none_of(rows.begin(), rows.end(), is_pinned);
  });
  QString text;
  for (const Column& column : columns) text += column.name() + '\t';
  text.back() = '\n';
  for (const std::size_t row : rows) {
    for (const Column& column : columns) {
      const PinField field = column.at(row);
      if (column.pin == Pin::position || field.is_pinned(document))
        text += field.text(document, true);
      text += '\t';
    }
    text.back() = '\n';
  }
  return text;
}

void paste_curves(Document& document, const QString& text) {
  const std::optional<Project> project = read_pasted(document, text);
  if (!project) return;
  add_project(document, "Paste", *project);
  document.select({document.selection().curve, all_points(*document.active_curve())});
}

void paste_points(Document& document, const QString& text, std::size_t row, bool replace) {
  const std::optional<Project> project = read_pasted(document, text);
  if (!project) return;
  const Design& design = project->design;
  if (design.curves.size() > 1) return add_project(document, "Paste", *project);
  const Curve pasted = rescaled(design.curves.front(),
                                millimetres(design.units) / millimetres(document.design().units));
  Curve curve = *document.active_curve();
  if (replace) curve.points = {};
  Selection selection{document.selection().curve};
  row = std::min(row, curve.points.size());
  for (const Point& point : pasted.points) {
    if (row == curve.points.size()) curve.points.push_back({});
    for (const PinInfo& info : all_pins()) {
      if (info.is_set(point))
        set_pin(curve.points.edit(row), info.pin, pinned_value(point, info.pin));
    }
    selection.points.push_back(row++);
  }
  if (pasted.points.size() == curve.points.size()) curve.closed = curve.closed || pasted.closed;
  document.set_curve("Paste", selection.curve, std::move(curve));
  document.select(std::move(selection));
}

void paste_cells(Document& document, const QString& text, std::size_t row, std::size_t column) {
  Curve curve = *document.active_curve();
  const std::vector<Column> columns = columns_of(curve);
  QStringList lines = QString(text).replace("\r\n", "\n").replace('\r', '\n').split('\n');
  if (lines.back().isEmpty()) lines.removeLast();
  for (const QString& line : lines) {
    std::size_t k = column;
    for (const QString& cell : line.split('\t')) {
      std::optional<QString> fault;
      if (k < columns.size() && pin_applies(curve, row, columns[k].pin)) {
        fault = columns[k].at(row).enter(document, cell, curve);
      } else if (!cell.trimmed().isEmpty()) {
        fault = "The table has no such cell; paste higher up or further left.";
      }
      if (fault) {
        emit document.remarked(
            QString("Nothing was pasted. Row %1, column %2: ").arg(row + 1).arg(k + 1) + *fault);
        return;
      }
      ++k;
    }
    ++row;
  }
  document.set_curve("Paste", document.selection().curve, std::move(curve));
}

}  // namespace hodos::ui
