#pragma once

#include "viewport/viewport.h"

namespace hodos::ui {

/// Where a point goes that is wanted at `wanted`: on another point under the pointer or on the
/// grid, where the view snaps so; else on the shortest numbers that the pixel allows. Control turns
/// snapping to the grid on, or all snapping off.
///
/// Coordinates that equal those of `start` stay so, unless it snaps to a point while no axis is
/// locked. The selected points are no targets, nor are neighbours that it would then repeat.
Vec3 snapped(const Viewport& view, const Pointer& pointer, Vec3 wanted, const Vec3& start);

/// "12.5, 40, 0", as finely as the view can tell.
QString position_text(const Camera& camera, const Vec3& position);

}  // namespace hodos::ui
