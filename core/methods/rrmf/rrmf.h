#pragma once

#include "methods/method.h"

namespace hodos {

/// G1 quintics with a rational twist-free frame, made one after another by a Stream.
Method rrmf_method();

namespace rrmf {

inline constexpr double default_insertion = 0.25;

}  // namespace rrmf
}  // namespace hodos
