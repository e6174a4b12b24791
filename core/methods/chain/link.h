#pragma once

#include <optional>

#include "methods/chain/bending.h"
#include "solver/problem.h"

namespace hodos {

/// The variables that hold a quaternion's parts. A part without one is zero.
using QuaternionSlots = std::array<int, 4>;
inline constexpr QuaternionSlots no_slots{absent, absent, absent, absent};

/// An outer coefficient of a link: q·z, where z = ±exp(ρ + iφ) changes the speed and the gauge but
/// not the direction. Two links that share q are therefore G1 whatever the variables are.
struct LinkEnd {
  /// q is `fixed` plus the variables.
  QuaternionSlots slots = no_slots;
  Quaternion fixed{};
  /// ρ and φ are these variables times their signs, and `sign` is the ±.
  int stretch = absent, turn = absent;
  double stretch_sign = 1, turn_sign = 1, sign = 1;

  /// Two constraints to which the end adds bend_weight times the j and k parts of q*·A₁·z*/|z|⁴.
  /// That is a quarter of its curvature vector, in the frame of q, negated at the far end. Links
  /// that share q are G2 where these cancel.
  std::array<int, 2> bend_rows{absent, absent};
  double bend_weight = 1;

  /// q and z.
  Quaternion direction(const Vector& x) const;
  Quaternion factor(const Vector& x) const;
};

/// A link's share of a constraint: speed·|A|² + velocity·(A⋆A), integrated or at one end.
struct Measure {
  enum class Where { integral, start, end };

  int row = absent;
  double speed = 0;
  Vec3 velocity = Vec3::Zero();
  Where where = Where::integral;
};

/// One quintic of a curve being optimised, scaled by 1/size to about unit length.
struct Link {
  static constexpr int variable_count = 16;

  LinkEnd start, end;
  QuaternionSlots middle = no_slots;
  /// The Bezier coefficients are this combination of start, middle and end, if not themselves.
  std::optional<Weights> mix{};
  double size = 1;

  /// The cost is Σ quadratic_ab A_a·A_b, plus `bending`.
  Weights quadratic = Weights::Zero();
  Bending bending{};
  /// The size of that cost's second derivatives.
  double stiffness = 1;

  /// The parts of start, middle and end, then ρ and φ of the start, then of the end.
  std::array<int, variable_count> variables() const;
};

/// A link at one value of the variables.
class LinkState {
 public:
  LinkState(const Link& link, std::span<const Measure> measures, const Vector& x);

  const Triple& coefficients() const { return a_; }
  /// At unit size, as is the cost's `length_weight`.
  double length() const { return length_of(a_); }
  double cost(double length_weight) const;

  void add_residuals(Vector& c) const;
  void add_jacobian(Assembler& out) const;
  /// Adds the cost's gradient and, if `out` is given, the Hessian of cost + multipliers·c.
  void add_derivatives(double length_weight, const Vector& multipliers, Vector& gradient,
                       Assembler* out) const;

 private:
  using Row = Eigen::Matrix<double, Link::variable_count, 1>;
  using Square = Eigen::Matrix<double, Link::variable_count, Link::variable_count>;

  /// Where an end's q and its ρ lie among the link's variables; φ follows ρ.
  struct EndState {
    const LinkEnd* end;
    int at, stretch_at;
    Quaternion q, z, product;
  };

  static EndState end_state(const LinkEnd& end, int at, int stretch_at, const Vector& x);
  Triple weighted(Measure::Where where) const;
  static Quaternion bend_covector(const EndState& e, double along_j, double along_k);
  template <class Entries>
  void unmix(Entries&& entry) const;
  template <class Entries>
  void unstretch(Entries&& entry) const;
  void add_end_curvature(const EndState& e, const Row& slope, const Vector& multipliers,
                         Square& h) const;

  const Link& link_;
  std::span<const Measure> measures_;
  std::array<EndState, 2> ends_;
  Quaternion middle_;
  Triple a_;
};

}  // namespace hodos
