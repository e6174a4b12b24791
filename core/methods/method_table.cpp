#include "methods/biarc/biarc.h"
#include "methods/c2/bspline.h"
#include "methods/c2/lengths.h"
#include "methods/method.h"
#include "methods/planar/planar.h"
#include "methods/rrmf/rrmf.h"
#include "methods/smooth/smooth.h"

// Each method's row is defined beside its solver.

namespace hodos {

std::span<const Method> all_methods() {
  static const std::vector<Method> table = [] {
    std::vector<Method> methods{
        smooth_method(), bspline_method(), lengths_method(), derivatives_method(),
        biarc_method(),  planar_method(),  rrmf_method(),
    };
    for (Method& method : methods) {
      method.options.push_back(
          {.key = "frame",
           .label = "Frame",
           .help = "Which frame rides along the curve. The minimal one does not twist.",
           .choices = {"minimal", "upright", "frenet", "euler-rodrigues"}});
    }
    return methods;
  }();
  return table;
}

}  // namespace hodos
