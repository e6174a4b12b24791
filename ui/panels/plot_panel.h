#pragma once

#include <QWidget>

#include "editor/document.h"

namespace hodos::ui {

/// The plots, and the choice between them.
QWidget* make_plot_panel(Document& document);

}  // namespace hodos::ui
