#include "methods/chain/link.h"

#include "algebra/preimage.h"

namespace hodos {
namespace {

constexpr Quaternion unit_i{0, 1, 0, 0};
constexpr int middle_at = 4;

double value_or_zero(int slot, const Vector& x) { return slot == absent ? 0 : x[slot]; }

/// A Measure's weights in the coefficients.
Weights weights_of(Measure::Where where) {
  if (where == Measure::Where::integral) return integral_weights();
  return (where == Measure::Where::start ? Vec3::UnitX() : Vec3::UnitZ())
      .asDiagonal()
      .toDenseMatrix();
}

Quaternion read_slots(const QuaternionSlots& slots, const Vector& x) {
  return {value_or_zero(slots[0], x), value_or_zero(slots[1], x), value_or_zero(slots[2], x),
          value_or_zero(slots[3], x)};
}

}  // namespace

Quaternion LinkEnd::direction(const Vector& x) const { return fixed + read_slots(slots, x); }

Quaternion LinkEnd::factor(const Vector& x) const {
  const double size = stretch == absent ? sign : sign * std::exp(stretch_sign * x[stretch]);
  return turn == absent ? Quaternion{size, 0, 0, 0} : size * Quaternion::phase(turn_sign * x[turn]);
}

std::array<int, Link::variable_count> Link::variables() const {
  return {start.slots[0], start.slots[1], start.slots[2], start.slots[3],  //
          middle[0],      middle[1],      middle[2],      middle[3],       //
          end.slots[0],   end.slots[1],   end.slots[2],   end.slots[3],    //
          start.stretch,  start.turn,     end.stretch,    end.turn};
}

LinkState::LinkState(const Link& link, std::span<const Measure> measures, const Vector& x)
    : link_(link),
      measures_(measures),
      ends_{end_state(link.start, 0, 12, x), end_state(link.end, 8, 14, x)},
      middle_(read_slots(link.middle, x)),
      a_{ends_[0].product, middle_, ends_[1].product} {
  if (link.mix) a_ = combine(*link.mix, a_);
}

LinkState::EndState LinkState::end_state(const LinkEnd& end, int at, int stretch_at,
                                         const Vector& x) {
  const Quaternion q = end.direction(x), z = end.factor(x);
  return {&end, at, stretch_at, q, z, q * z};
}

Triple LinkState::weighted(Measure::Where where) const {
  if (where == Measure::Where::integral) return combine(integral_weights(), a_);
  return where == Measure::Where::start ? Triple{a_[0], {}, {}} : Triple{Quaternion{}, {}, a_[2]};
}

/// The m for which a combination of an end's two bend terms is (q·m)·A₁. Its derivative in ρ is
/// -3m, and in φ it is m·i.
Quaternion LinkState::bend_covector(const EndState& e, double along_j, double along_k) {
  const double square = e.z.squared_norm();
  return Quaternion{0, 0, along_j, along_k} * e.z * (e.end->bend_weight / (square * square));
}

double LinkState::cost(double length_weight) const {
  // The quadratic forms in use are semidefinite, so only rounding could make this negative.
  double sum = std::max(dot(a_, combine(link_.quadratic, a_)), 0.0);
  if (length_weight != 0) sum += length_weight * length();
  return link_.bending.weight > 0 ? sum + link_.bending.cost(a_) : sum;
}

void LinkState::add_residuals(Vector& c) const {
  std::optional<Measure::Where> known;
  double speed = 0;
  Vec3 velocity = Vec3::Zero();
  for (const Measure& measure : measures_) {
    if (known != measure.where) {
      known = measure.where;
      const Triple w = weighted(measure.where);
      speed = dot(a_, w);
      velocity = star(a_[0], w[0]) + star(a_[1], w[1]) + star(a_[2], w[2]);
    }
    c[measure.row] += measure.speed * speed + measure.velocity.dot(velocity);
  }
  for (const EndState& e : ends_) {
    const auto [j, k] = e.end->bend_rows;
    if (j != absent) c[j] += (e.q * bend_covector(e, 1, 0)).dot(middle_);
    if (k != absent) c[k] += (e.q * bend_covector(e, 0, 1)).dot(middle_);
  }
}

// The chain rule, in two stages. entry(k) is a derivative in the k-th variable: a number, or a
// whole column of a Hessian.

/// From the Bezier coefficients to start, middle and end.
template <class Entries>
void LinkState::unmix(Entries&& entry) const {
  if (!link_.mix) return;
  const Weights& m = *link_.mix;
  for (int part = 0; part < 4; ++part) {
    const auto a = entry(part), b = entry(4 + part), c = entry(8 + part);
    for (int k = 0; k < 3; ++k) entry(4 * k + part) = m(0, k) * a + m(1, k) * b + m(2, k) * c;
  }
}

/// From each end's product q·z to q, ρ and φ.
template <class Entries>
void LinkState::unstretch(Entries&& entry) const {
  for (const EndState& e : ends_) {
    if (e.z == Quaternion{1, 0, 0, 0} && e.end->stretch == absent && e.end->turn == absent)
      continue;
    const auto w = entry(e.at), x = entry(e.at + 1), y = entry(e.at + 2), z = entry(e.at + 3);
    const Quaternion p = e.end->stretch_sign * e.product, t = e.end->turn_sign * e.product * unit_i;
    entry(e.stretch_at) = p.w * w + p.x * x + p.y * y + p.z * z;
    entry(e.stretch_at + 1) = t.w * w + t.x * x + t.y * y + t.z * z;
    entry(e.at) = e.z.w * w + e.z.x * x;
    entry(e.at + 1) = e.z.w * x - e.z.x * w;
    entry(e.at + 2) = e.z.w * y - e.z.x * z;
    entry(e.at + 3) = e.z.w * z + e.z.x * y;
  }
}

void LinkState::add_jacobian(Assembler& out) const {
  const auto variables = link_.variables();
  Row row = Row::Zero();
  const auto entry = [&row](int k) -> double& { return row[k]; };
  const Triple integral = weighted(Measure::Where::integral);
  for (const Measure& measure : measures_) {
    const Triple w = measure.where == Measure::Where::integral ? integral : weighted(measure.where);
    const Eigen::Matrix4d s = measure_matrix(2 * measure.speed, 2 * measure.velocity);
    for (Eigen::Index k = 0; k < 3; ++k) row.segment<4>(4 * k) = s * as_vector(w[k]);
    unmix(entry);
    unstretch(entry);
    out.add_jacobian(measure.row, variables, row.data());
  }
  for (const EndState& e : ends_) {
    for (int part = 0; part < 2; ++part) {
      if (e.end->bend_rows[part] == absent) continue;
      const Quaternion m = bend_covector(e, 1 - part, part), qm = e.q * m;
      row.setZero();
      row.segment<4>(e.at) = as_vector(middle_ * m.conjugate());
      row.segment<4>(middle_at) = as_vector(qm);
      row[e.stretch_at] = -3 * e.end->stretch_sign * qm.dot(middle_);
      row[e.stretch_at + 1] = e.end->turn_sign * (qm * unit_i).dot(middle_);
      out.add_jacobian(e.end->bend_rows[part], variables, row.data());
    }
  }
}

/// Adds the second derivatives of an end's product, weighted by `slope`, the gradient in the
/// products; and those of its bend terms.
void LinkState::add_end_curvature(const EndState& e, const Row& slope, const Vector& multipliers,
                                  Square& h) const {
  const int rho = e.stretch_at, phi = rho + 1;
  const double s = e.end->stretch_sign;
  const Quaternion i = e.end->turn_sign * unit_i;
  const auto add = [&h](int at, int variable, const Quaternion& value) {
    h.block<4, 1>(at, variable) += as_vector(value);
    h.block<1, 4>(variable, at) += as_vector(value).transpose();
  };
  const Quaternion g{slope[e.at], slope[e.at + 1], slope[e.at + 2], slope[e.at + 3]};
  const Quaternion m = bend_covector(e, value_or_zero(e.end->bend_rows[0], multipliers),
                                     value_or_zero(e.end->bend_rows[1], multipliers));
  const Quaternion mi = m * i, qm = e.q * m, qmi = e.q * mi;

  add(e.at, rho, s * (g * e.z.conjugate() - 3 * (middle_ * m.conjugate())));
  add(e.at, phi, g * (e.z * i).conjugate() + middle_ * mi.conjugate());
  add(middle_at, rho, -3 * s * qm);
  add(middle_at, phi, qmi);
  h.block<4, 4>(middle_at, e.at) += right_product(m);
  h.block<4, 4>(e.at, middle_at) += right_product(m.conjugate());
  h(rho, rho) += g.dot(e.product) + 9 * qm.dot(middle_);
  h(phi, phi) -= g.dot(e.product) + qm.dot(middle_);
  const double mixed = s * (g.dot(e.product * i) - 3 * qmi.dot(middle_));
  h(rho, phi) += mixed;
  h(phi, rho) += mixed;
}

void LinkState::add_derivatives(double length_weight, const Vector& multipliers, Vector& gradient,
                                Assembler* out) const {
  const Weights twice = 2 * (link_.quadratic + length_weight * integral_weights());
  const Triple quadratic_slope = combine(twice, a_);
  Bending::Gradient cost_slope;
  Bending::Hessian curvature = Bending::Hessian::Zero();
  for (Eigen::Index k = 0; k < 3; ++k) {
    cost_slope.segment<4>(4 * k) = as_vector(quadratic_slope[k]);
  }
  if (link_.bending.weight > 0)
    link_.bending.differentiate(a_, cost_slope, out ? &curvature : nullptr);

  const auto variables = link_.variables();
  Row slope = Row::Zero();
  const auto entry = [&slope](int k) -> double& { return slope[k]; };
  slope.head<12>() = cost_slope;
  unmix(entry);
  unstretch(entry);
  for (int k = 0; k < Link::variable_count; ++k) {
    if (variables[k] != absent) gradient[variables[k]] += slope[k];
  }
  if (!out) return;

  // Measures are quadratic forms, so those taken at one place add up to a single one.
  slope.head<12>() = cost_slope;
  for (const auto where : {Measure::Where::integral, Measure::Where::start, Measure::Where::end}) {
    Measure sum;
    for (const Measure& measure : measures_) {
      if (measure.where != where) continue;
      sum.row = measure.row;
      sum.speed += 2 * multipliers[measure.row] * measure.speed;
      sum.velocity += 2 * multipliers[measure.row] * measure.velocity;
    }
    if (sum.row == absent) continue;
    const Eigen::Matrix4d s = measure_matrix(sum.speed, sum.velocity);
    const Weights w = weights_of(where);
    const Triple at = weighted(where);
    for (Eigen::Index i = 0; i < 3; ++i) {
      slope.segment<4>(4 * i) += s * as_vector(at[i]);
      for (Eigen::Index j = 0; j < 3; ++j) curvature.block<4, 4>(4 * i, 4 * j) += w(i, j) * s;
    }
  }
  for (int i = 0; i < 12; ++i) {
    for (int j = i % 4; j < 12; j += 4) curvature(i, j) += twice(i / 4, j / 4);
  }
  unmix(entry);

  std::array<Row, Link::variable_count> columns;
  const auto column = [&columns](int k) -> Row& { return columns[k]; };
  Square h = Square::Zero();
  h.topLeftCorner<12, 12>() = curvature;
  for (int side = 0; side < 2; ++side) {
    for (int k = 0; k < Link::variable_count; ++k) columns[k] = h.col(k);
    unmix(column);
    unstretch(column);
    for (int k = 0; k < Link::variable_count; ++k) h.row(k) = columns[k].transpose();
  }
  for (const EndState& e : ends_) add_end_curvature(e, slope, multipliers, h);
  out->add_hessian(variables, h.data());
}

}  // namespace hodos
