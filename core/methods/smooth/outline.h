#pragma once

#include "methods/smooth/route.h"
#include "methods/smooth/sweep.h"

namespace hodos {

/// A guess at every span's chord, tangents and length, which keeps to the pins and treats both
/// directions of travel alike. `sides` is empty, or has each span's Outline::side.
std::vector<Outline> outline_of(const Route& route, const std::vector<Vec3>& sides);

/// 1 - chord/length of the fairest curve with these swings from its chord at its ends.
double natural_slack(const Vec3& start_swing, const Vec3& end_swing);

}  // namespace hodos
