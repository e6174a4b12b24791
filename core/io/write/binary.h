#pragma once

#include <hodos/geometry.h>

#include <array>
#include <bit>
#include <cstdint>
#include <ostream>

// Numbers in binary files, all of which are little-endian.

namespace hodos {

static_assert(std::endian::native == std::endian::little);

template <class... Numbers>
void write_binary(std::ostream& out, Numbers... numbers) {
  std::array<char, (sizeof(Numbers) + ...)> bytes;
  char* at = bytes.data();
  ((at = std::copy_n(reinterpret_cast<const char*>(&numbers), sizeof(numbers), at)), ...);
  out.write(bytes.data(), bytes.size());
}

inline void write_floats(std::ostream& out, const Vec3& v) {
  write_binary(out, static_cast<float>(v.x()), static_cast<float>(v.y()),
               static_cast<float>(v.z()));
}

/// The most that single precision can move a point of the box.
inline double float_rounding(const Box& box) {
  const Vec3 farthest = box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs());
  const bool in_range = farthest.maxCoeff() < 1e38 && farthest.maxCoeff() > 1e-30;
  return in_range ? std::ldexp(farthest.norm(), -24) : HUGE_VAL;
}

}  // namespace hodos
