#include "window/file_actions.h"

#include <QFileDialog>
#include <QGuiApplication>
#include <QMenu>
#include <QMessageBox>
#include <QScopeGuard>
#include <QSettings>

#include "editor/commands.h"
#include "editor/quantity.h"
#include "io/write/formats.h"
#include "window/examples.h"
#include "window/window.h"

namespace hodos::ui {
namespace {

const char* const design_filter = "Hodos designs (*.hodos)";
const char* const any_filter = "All files (*)";

auto wait_cursor() {
  QGuiApplication::setOverrideCursor(Qt::WaitCursor);
  return qScopeGuard(QGuiApplication::restoreOverrideCursor);
}

std::filesystem::path native_path(const QString& path) {
  return QFile::encodeName(path).toStdString();
}

bool is_example(const QString& path) { return path.startsWith(":/"); }

Result<Reading> read_any(const QString& path, const ReadOptions& options = {}) {
  if (!is_example(path)) return read_file(native_path(path), options);
  QFile file(path);
  file.open(QIODevice::ReadOnly);
  return read_bytes(file.readAll().toStdString(), path.toStdString());
}

void remark_on(Document& document, QStringList lines, const std::vector<std::string>& notes) {
  for (const std::string& note : notes) lines << sentence(note) + '.';
  if (!lines.empty()) emit document.remarked(lines.join('\n'));
}

QString last_folder() { return QSettings().value("files/folder", QDir::currentPath()).toString(); }

void remember_file(const QString& path) {
  constexpr int most = 10;
  const QFileInfo info(path);
  QStringList recent = QSettings().value("files/recent").toStringList();
  recent.removeAll(info.absoluteFilePath());
  recent.prepend(info.absoluteFilePath());
  QSettings().setValue("files/recent", recent.mid(0, most));
  QSettings().setValue("files/folder", info.absolutePath());
}

/// The suffix follows the filter, and is added before the dialog asks about overwriting.
QString ask_for_new_file(QWidget& parent, const QString& title, const QStringList& filters,
                         const QString& start) {
  QFileDialog dialog(&parent, title, start);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setNameFilters(filters);
  const auto follow = [&](const QString& filter) {
    dialog.setDefaultSuffix(filter.section("*.", 1, 1).remove(')').trimmed());
  };
  QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, follow);
  follow(filters.front());
  return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

}  // namespace

FileActions::FileActions(Window& window) : window_(window) {
  QMenu& menu = window.menu(Menu::file);
  const auto ask_for_file = [this](const QString& title, const QString& filters) {
    return QFileDialog::getOpenFileName(&window_, title, last_folder(), filters);
  };
  window.add_command(menu, {"new", "&New", QKeySequence::New, {}, [this] {
                              if (!may_discard()) return;
                              window_.document().reset({});
                              belong_to({}, "Untitled");
                            }});
  window.add_command(menu, {"open", "&Open…", QKeySequence::Open, {}, [=, this] {
                              const QString path =
                                  ask_for_file("Open", QString(design_filter) + ";;" + any_filter);
                              if (!path.isEmpty() && may_discard()) report(open(path));
                            }});
  add_recent_menu(menu);
  add_examples_menu(menu);
  menu.addSeparator();
  window.add_command(menu,
                     {"save", "&Save", QKeySequence::Save, {}, [this] { save_or_ask(false); }});
  window.add_command(menu,
                     {"save_as", "Save &As…", {"Ctrl+Shift+S"}, {}, [this] { save_or_ask(true); }});
  menu.addSeparator();
  window.add_command(menu, {"import",
                            "&Import…",
                            {"Ctrl+I"},
                            "Add the curves of a file, such as a CSV of points",
                            [=, this] {
                              const QString path = ask_for_file("Import", any_filter);
                              if (!path.isEmpty()) report(import(path));
                            }});
  window.add_command(menu, {"export",
                            "&Export…",
                            {"Ctrl+E"},
                            {},
                            [this] { ask_to_export(); },
                            [&window] { return window.document().curve_count() > 0; }});
  menu.addSeparator();
  window.add_command(menu, {"quit", "&Quit", {"Ctrl+Q"}, {}, [&window] { window.close(); }});
  QObject::connect(&window.document().history(), &QUndoStack::cleanChanged, &window,
                   [&window](bool clean) { window.setWindowModified(!clean); });
  belong_to({}, "Untitled");
}

void FileActions::add_recent_menu(QMenu& menu) {
  QMenu* recent = menu.addMenu("Open &Recent");
  recent->setObjectName("recent_menu");
  QObject::connect(recent, &QMenu::aboutToShow, recent, [this, recent] {
    recent->clear();
    for (const QString& path : QSettings().value("files/recent").toStringList()) {
      recent->addAction(QString(path).replace('&', "&&"), recent, [this, path] {
        if (may_discard()) report(open(path));
      });
    }
    if (recent->isEmpty()) recent->addAction("None yet")->setEnabled(false);
  });
}

void FileActions::add_examples_menu(QMenu& menu) {
  QMenu& list = *menu.addMenu("E&xamples");
  for (const Example& example : examples) {
    const QString name = example.name;
    window_.add_command(list, {"example_" + name, example.title, {}, example.tip, [this, name] {
                                 if (may_discard()) report(open(example_path(name)));
                               }});
  }
}

void FileActions::belong_to(const QString& path, const QString& name) {
  path_ = path;
  name_ = name;
  window_.setWindowTitle(QString(name).replace("[*]", "[*][*]") + "[*] — Hodos");
}

std::optional<QString> FileActions::open(const QString& path) {
  const auto waiting = wait_cursor();
  Result<Reading> reading = read_any(path);
  if (!reading) return qt_text(reading.failure().message());
  window_.document().reset(std::move(reading->project));
  const QFileInfo info(path);
  const bool is_own = !is_example(path) && info.suffix().toLower() == "hodos";
  belong_to(is_own ? info.absoluteFilePath() : QString(), info.completeBaseName());
  if (!is_example(path)) remember_file(path);
  remark_on(window_.document(), {}, reading->notes);
  return std::nullopt;
}

std::optional<QString> FileActions::import(const QString& path) {
  const auto waiting = wait_cursor();
  Document& document = window_.document();
  const bool is_first = document.curve_count() == 0;
  const Result<Reading> reading = read_any(path, {.units = document.design().units});
  if (!reading) return qt_text(reading.failure().message());
  add_project(document, "Import", reading->project);
  remember_file(path);
  window_.set_drawing(false);
  is_first ? window_.viewport().show_new_design() : window_.viewport().fit();
  remark_on(document, {}, reading->notes);
  return std::nullopt;
}

std::optional<QString> FileActions::save(const QString& path) {
  const auto waiting = wait_cursor();
  const QFileInfo info(path);
  if (info.suffix().toLower() != "hodos") {
    return path + ": a design's name ends in .hodos; use File > Export for other formats";
  }
  Document& document = window_.document();
  document.settle();
  const Result<ExportReport> written = write_file(native_path(path), document.project());
  if (!written) return qt_text(written.failure().message());
  document.history().setClean();
  belong_to(info.absoluteFilePath(), info.completeBaseName());
  remember_file(path);
  return std::nullopt;
}

std::optional<QString> FileActions::export_to(const QString& path) {
  const auto waiting = wait_cursor();
  Document& document = window_.document();
  document.settle();
  const Result<ExportReport> written = write_file(native_path(path), document.project());
  if (!written) return qt_text(written.failure().message());
  remark_on(document, {"Exported " + QFileInfo(path).fileName() + '.'}, written->notes);
  return std::nullopt;
}

bool FileActions::save_or_ask(bool always_ask) {
  QString path = path_;
  if (always_ask || path.isEmpty()) {
    path = ask_for_new_file(window_, "Save As", {design_filter},
                            path.isEmpty() ? QDir(last_folder()).filePath(name_ + ".hodos") : path);
  }
  return !path.isEmpty() && report(save(path));
}

void FileActions::ask_to_export() {
  QStringList filters;
  for (const ExportFormat& format : export_formats()) {
    if (format.scope == ExportFormat::Scope::design) continue;
    QStringList patterns;
    for (const std::string_view extension : format.extensions) patterns << '*' + qt_text(extension);
    filters << qt_text(format.label) + " (" + patterns.join(' ') + ')';
  }
  const QString path =
      ask_for_new_file(window_, "Export", filters, QDir(last_folder()).filePath(name_));
  if (!path.isEmpty()) report(export_to(path));
}

bool FileActions::may_discard() {
  if (!window_.document().modified()) return true;
  QMessageBox box(QMessageBox::Question, "Unsaved Changes", "Save the changes to “" + name_ + "”?",
                  QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
  box.setTextFormat(Qt::PlainText);
  const int answer = box.exec();
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save_or_ask(false));
}

bool FileActions::report(const std::optional<QString>& fault) {
  if (!fault) return true;
  QMessageBox box(QMessageBox::Warning, "Hodos", *fault + '.', QMessageBox::Ok, &window_);
  box.setTextFormat(Qt::PlainText);
  box.exec();
  return false;
}

}  // namespace hodos::ui
