#pragma once

#include "window/window.h"

// The parts that this folder adds to the window, besides the File menu's dialogs.

namespace hodos::ui {

class Inspector;
class LiveShapes;

void add_simplify_command(Window& window);
/// The layers that draw offsets and sweeps, and the inspector's section that sets them.
std::shared_ptr<const LiveShapes> add_shapes(Window& window, Inspector& inspector);
/// The toolbar that moves a frame along the active curve, and the camera with it.
void add_play_bar(Window& window, std::shared_ptr<const LiveShapes> shapes);

}  // namespace hodos::ui
