#pragma once

#include "viewport/scene.h"

namespace hodos::ui {

Layer grid_layer();
/// The curves' shadows on the work plane, which tell the eye how high things are.
Layer shadow_layer();
/// The curves, with the selected span and the stretches at fault marked.
Layer curve_layer();
Layer numbers_layer();
Layer polygon_layer();
Layer frames_layer();
Layer comb_layer();
Layer heat_layer();
/// The ordinary cubic spline through the active curve's points.
Layer compare_layer();

/// Marks stretches of a curve with a wide band behind it, and leaves that pen in use.
void draw_faults(const Scene& scene, Sketch& sketch, const Spline& spline,
                 const std::vector<Stretch>& stretches);

/// What is always on the sheet: the axes, the scale, the probe, and what to do about an empty
/// design or a failed solve.
void paint_annotations(const Scene& scene, QPainter& painter);

inline constexpr float curve_width = 3;

}  // namespace hodos::ui
