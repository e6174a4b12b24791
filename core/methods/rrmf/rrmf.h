#pragma once

#include "methods/method.h"

namespace hodos {

/// G1 quintics with a rational twist-free frame, made one after another by a Stream.
Method rrmf_method();

namespace rrmf {

inline constexpr double default_insertion = 0.25;

/// The phase that, multiplied on the right, rolls the second axis of `frame` toward `normal`.
Quaternion roll_toward(const Quaternion& frame, const Vec3& normal);

}  // namespace rrmf
}  // namespace hodos
