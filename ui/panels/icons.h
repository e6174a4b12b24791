#pragma once

#include <QIcon>

namespace hodos::ui {

/// The element `name` of resources/icons.svg, in the palette's ink at any scale; null if there is
/// none.
QIcon icon(const QString& name);

/// Makes the icons and examples that are compiled in available under ":/".
void load_resources();

}  // namespace hodos::ui
