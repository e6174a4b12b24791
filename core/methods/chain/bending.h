#pragma once

#include "methods/chain/forms.h"

namespace hodos {

/// The part of a quintic's cost that takes quadrature, for a quintic of about unit length:
///
///     weight·∫κ² ds  +  limit_weight·∫(κ²·radius² - 1)₊³ ds
///
/// with a barrier that stays zero until the speed falls to a fiftieth, and then keeps off a cusp.
/// The panels follow the zeros of the speed, so no peak of curvature can hide between the nodes.
struct Bending {
  double weight = 0;
  double radius = 0, limit_weight = 0;

  using Gradient = Eigen::Matrix<double, 12, 1>;
  using Hessian = Eigen::Matrix<double, 12, 12>;

  double cost(const Triple& a) const;
  /// Adds the derivatives in the coefficients. `hessian` may be null.
  void differentiate(const Triple& a, Triple& gradient, Hessian* hessian) const;
};

}  // namespace hodos
