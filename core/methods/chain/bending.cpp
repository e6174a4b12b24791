#include "methods/chain/bending.h"

#include "algebra/quadrature.h"

namespace hodos {
namespace {

constexpr Quaternion unit_j{0, 0, 1, 0}, unit_k{0, 0, 0, 1};

/// The preimage at one parameter. b is the j and k part of A*A'.
struct BendingNode {
  BendingNode(const Triple& coefficients, double u)
      : basis((1 - u) * (1 - u), 2 * u * (1 - u), u * u), slopes(2 * u - 2, 2 - 4 * u, 2 * u) {
    a = basis[0] * coefficients[0] + basis[1] * coefficients[1] + basis[2] * coefficients[2];
    slope = slopes[0] * coefficients[0] + slopes[1] * coefficients[1] + slopes[2] * coefficients[2];
    const Quaternion rates = a.conjugate() * slope;
    b1 = rates.y;
    b2 = rates.z;
    speed = a.squared_norm();
  }

  Vec3 basis, slopes;
  Quaternion a, slope;
  double b1, b2, speed;
};

/// The integrand as a function of p = |b|² and the speed s, with its partial derivatives.
struct Density {
  Density(const Bending& bending, const BendingNode& node) {
    const double p = node.b1 * node.b1 + node.b2 * node.b2, s = node.speed, over_s = 1 / s;
    d_p = 4 * bending.weight * over_s * over_s * over_s;
    value = d_p * p;
    d_s = -3 * value * over_s;
    d_ps = -3 * d_p * over_s;
    d_ss = -4 * d_s * over_s;

    constexpr double slow = 0.02;
    if (s < slow) {
      const double ratio = slow * over_s, y = ratio - 1, y_s = -ratio * over_s, w = bending.weight;
      value += w * y * y * y;
      d_s += 3 * w * y * y * y_s;
      d_ss += 6 * w * y * y_s * (y_s - y * over_s);
    }

    const double x_p = 4 * bending.radius * bending.radius * over_s * over_s * over_s * over_s;
    if (const double x = x_p * p - 1; x > 0) {
      const double w = bending.limit_weight, f = w * x * x * x, f1 = 3 * w * x * x, f2 = 6 * w * x;
      value += f * s;
      d_p += f1 * x_p * s;
      d_s += f - 4 * f1 * (x + 1);
      d_pp = f2 * x_p * x_p * s;
      d_ps -= x_p * (3 * f1 + 4 * f2 * (x + 1));
      d_ss += (12 * f1 + 16 * f2 * (x + 1)) * (x + 1) * over_s;
    }
  }

  double value, d_p, d_s, d_pp = 0, d_ps, d_ss;
};

/// Calls visit(node, weight) for a rule on [from, to]. A panel is halved until the preimage has no
/// complex zero within 2.5 half-widths of its middle, where six nodes are good to about 1e-7.
template <class Visit>
void visit_nodes(const Triple& a, double from, double to, double widest, const Visit& visit) {
  constexpr double narrowest = 1e-4;
  const double width = to - from, reach = 1.25 * width;
  const BendingNode middle(a, from + width / 2);
  const double change = reach * (middle.slope.norm() + reach * (a[0] - 2 * a[1] + a[2]).norm());
  if (width > widest || (change * change > middle.speed && width > narrowest)) {
    visit_nodes(a, from, from + width / 2, widest, visit);
    visit_nodes(a, from + width / 2, to, widest, visit);
    return;
  }
  for (const auto& [at, weight] : gauss_rule)
    visit(BendingNode(a, from + at * width), weight * width);
}

/// The limit on curvature must be looked at more closely than a smooth integrand.
double widest_panel(const Bending& bending) { return bending.limit_weight > 0 ? 0.25 : 1; }

/// The gradient in the coefficients of a function whose gradients in A and A' are given.
Bending::Gradient spread(const BendingNode& node, const Quaternion& in_a,
                         const Quaternion& in_slope) {
  Bending::Gradient gradient;
  for (Eigen::Index k = 0; k < 3; ++k) {
    gradient.segment<4>(4 * k) = as_vector(node.basis[k] * in_a + node.slopes[k] * in_slope);
  }
  return gradient;
}

}  // namespace

double Bending::cost(const Triple& a) const {
  double sum = 0;
  visit_nodes(a, 0, 1, widest_panel(*this),
              [&](const BendingNode& node, double w) { sum += w * Density(*this, node).value; });
  return sum;
}

void Bending::differentiate(const Triple& a, Triple& gradient, Hessian* hessian) const {
  Gradient sum = Gradient::Zero();
  Hessian lower = Hessian::Zero();  // only its blocks on and below the diagonal
  // b₁, b₂ and the speed are quadratic in the coefficients. These gather their own Hessians.
  Weights of_speed = Weights::Zero(), of_b1 = Weights::Zero(), of_b2 = Weights::Zero();
  visit_nodes(a, 0, 1, widest_panel(*this), [&](const BendingNode& node, double w) {
    const Density f(*this, node);
    const Gradient b1 = spread(node, -(node.slope * unit_j), node.a * unit_j);
    const Gradient b2 = spread(node, -(node.slope * unit_k), node.a * unit_k);
    const Gradient s = spread(node, 2 * node.a, {});
    const Gradient p = 2 * node.b1 * b1 + 2 * node.b2 * b2;
    sum += w * f.d_p * p + w * f.d_s * s;
    if (!hessian) return;

    const Gradient through_p = w * f.d_pp * p + w * f.d_ps * s;
    const Gradient for_b1 = 2 * w * f.d_p * b1 + 2 * node.b1 * through_p;
    const Gradient for_b2 = 2 * w * f.d_p * b2 + 2 * node.b2 * through_p;
    const Gradient for_s = w * f.d_ps * p + w * f.d_ss * s;
    const auto add_columns = [&]<int First>() {
      constexpr int rows = 12 - First;
      for (int k = First; k < First + 4; ++k) {
        lower.col(k).tail<rows>() +=
            b1[k] * for_b1.tail<rows>() + b2[k] * for_b2.tail<rows>() + s[k] * for_s.tail<rows>();
      }
    };
    add_columns.operator()<0>();
    add_columns.operator()<4>();
    add_columns.operator()<8>();

    const Weights wedge =
        node.slopes * node.basis.transpose() - node.basis * node.slopes.transpose();
    of_speed += 2 * w * f.d_s * node.basis * node.basis.transpose();
    of_b1 += 2 * w * f.d_p * node.b1 * wedge;
    of_b2 += 2 * w * f.d_p * node.b2 * wedge;
  });
  for (Eigen::Index k = 0; k < 3; ++k)
    gradient[k] = gradient[k] + as_quaternion(sum.segment<4>(4 * k));
  if (!hessian) return;
  for (Eigen::Index i = 0; i < 3; ++i) {
    for (Eigen::Index j = 0; j < 3; ++j) {
      if (i < j) lower.block<4, 4>(4 * i, 4 * j) = lower.block<4, 4>(4 * j, 4 * i).transpose();
      hessian->block<4, 4>(4 * i, 4 * j) +=
          lower.block<4, 4>(4 * i, 4 * j) +
          right_product({of_speed(i, j), 0, of_b1(i, j), of_b2(i, j)});
    }
  }
}

}  // namespace hodos
