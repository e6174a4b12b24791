#pragma once

#include <hodos/design.h>

#include "shapes/section.h"

namespace hodos {

/// The section that a profile names, in `units`: "circle:R", "rect:WxH" with H along the frame's
/// normal, or a file that holds one planar curve.
Result<Section> load_section(const std::string& profile, Unit units);

}  // namespace hodos
