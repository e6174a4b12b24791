#pragma once

#include <QString>
#include <optional>

class QMenu;

namespace hodos::ui {

class Window;

/// The File menu, the window's title, and the file that the design belongs to.
class FileActions {
 public:
  explicit FileActions(Window& window);

  // These ask nothing. Each returns what went wrong, if anything did; the design is then as it was.

  /// Puts a design file, an example or any file that can be imported in place of the design. Only
  /// a design file becomes the file that Save writes.
  std::optional<QString> open(const QString& path);
  /// Adds a file's curves to the design, in its units.
  std::optional<QString> import(const QString& path);
  std::optional<QString> save(const QString& path);
  std::optional<QString> export_to(const QString& path);

  /// Asks what to do with unsaved work; false if the user wants to keep it open.
  bool may_discard();
  /// Shows a fault in a dialog; true if there was none.
  bool report(const std::optional<QString>& fault);

  static QString example_path(const QString& name) { return ":/examples/" + name + ".hodos"; }

 private:
  void add_recent_menu(QMenu& menu);
  void add_examples_menu(QMenu& menu);
  void belong_to(const QString& path, const QString& name);
  bool save_or_ask(bool always_ask);
  void ask_to_export();

  Window& window_;
  /// Empty until the design has a file of its own.
  QString path_;
  QString name_;
};

}  // namespace hodos::ui
