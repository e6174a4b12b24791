#include <hodos/solve.h>

#include <cstdio>

int main() {
  hodos::Curve cable = hodos::curve_through({{0, 0, 0}, {100, 40, 20}, {160, 10, 60}});
  cable.points.edit(0).tangent = hodos::Vec3(0, 0, 1);
  cable.points.edit(0).length = 130;
  cable.points.edit(1).length = 90;

  const hodos::Result<hodos::Solution> solution = hodos::solve(cable);
  if (!solution) {
    std::fprintf(stderr, "%s\n", solution.failure().message().c_str());
    return 1;
  }
  std::printf("length %.6f\n", solution->spline.length());

  hodos::Sampler sampler(hodos::frames_of(*solution));
  for (const double arc_length : {0.0, 130.0, 220.0}) {
    const hodos::Vec3 p = sampler.sample(arc_length).position;
    std::printf("%3.0f: %.3f %.3f %.3f\n", arc_length, p.x(), p.y(), p.z());
  }
}
