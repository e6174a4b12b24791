#pragma once

#include <hodos/geometry.h>

#include <cstdint>
#include <numbers>
#include <random>
#include <vector>

namespace hodos::test {

/// Seeded random data that is the same with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11), -53);
  }
  /// From `low` to `high`, with both.
  std::size_t integer(std::size_t low, std::size_t high) {
    return low + engine_() % (high - low + 1);
  }
  bool chance(double probability) { return uniform() < probability; }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }
  Vec3 vector() { return Vec3{normal(), normal(), normal()}; }
  Quaternion quaternion() { return {normal(), normal(), normal(), normal()}; }

  /// A walk whose direction changes by a normal deviate of `turn` in each coordinate. Its steps are
  /// 1, or spread evenly in their logarithm from 1 to `unevenness`.
  std::vector<Vec3> walk(std::size_t count, double turn = 0.6, double unevenness = 1,
                         bool planar = false) {
    std::vector<Vec3> points{Vec3::Zero()};
    Vec3 direction = Vec3::UnitX();
    while (points.size() < count) {
      direction += turn * vector();
      if (planar) direction.z() = 0;
      direction.normalize();
      points.emplace_back(points.back() + std::pow(unevenness, uniform()) * direction);
    }
    return points;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace hodos::test
