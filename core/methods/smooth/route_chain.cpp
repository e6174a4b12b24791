#include "methods/smooth/route_chain.h"

#include "algebra/plane.h"
#include "algebra/preimage.h"

namespace hodos {

RouteChain::RouteChain(const Route& route, Strands strands, Limit limit)
    : route_(route), strands_(std::move(strands)), limit_(limit), chain_(route.planar) {
  const std::size_t count = route.spans.size();
  for (std::size_t i = 0; i < count; ++i) {
    sizes_.push_back(strands_[i].length());
    if (i > 0) strands_[i].multiply(phase_toward(strands_[i].z.front(), strands_[i - 1].z.back()));
  }
  double shared_weight = 0;
  const int shared_row = route.shared_length ? shared_length_row(shared_weight) : absent;
  const Joint seam = route.spans.front().joined ? joint(count - 1, 0) : Joint{};

  LinkEnd leaving = seam.leaving;
  std::vector<LinkEnd> ends;
  Rows leg, rows;
  std::size_t leg_end = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Route::Span& span = route.spans[i];
    if (span.straight) continue;
    ends.assign(1, span.joined ? leaving : lone_end(i, false));
    for (std::size_t k = 1; k <= strands_[i].size(); ++k) {
      ends.push_back({.slots = chain_.add_quaternion(unit_coefficient(i, k))});
    }
    const std::optional<std::size_t> after = route.after(i);
    const Joint next = !after        ? Joint{lone_end(i, true), {}}
                       : *after == 0 ? seam
                                     : joint(i, *after);
    ends.push_back(next.arriving);
    leaving = next.leaving;

    if (span.leg_spans > 0) {
      leg = leg_rows(i);
      leg_end = i + span.leg_spans;
    }
    rows.clear();
    if (i < leg_end) rows = leg;
    if (span.length) {
      rows.push_back({chain_.add_constraint(1, i), 1 / *span.length});
    } else if (shared_row != absent) {
      const Vec3 axis = span.has_chord() ? span.leg.normalized() : Vec3(Vec3::Zero());
      rows.push_back({shared_row, shared_weight, -shared_weight * axis});
    }
    add_pieces(i, ends, rows);
  }
}

Quaternion RouteChain::unit_coefficient(std::size_t span, std::size_t k) const {
  return strands_[span].z[k] / std::sqrt(sizes_[span]);
}

/// Gives an end the phase that takes `from` toward `to`. In a plane that can only be a sign.
void RouteChain::turn_toward(LinkEnd& end, const Quaternion& from, const Quaternion& to,
                             bool free_gauge) {
  const Quaternion phase = phase_toward(from, to);
  if (free_gauge && !route_.planar) {
    end.turn = chain_.add_variable(std::atan2(phase.x, phase.w));
  } else if (phase.w < 0) {
    end.sign = -end.sign;
  }
}

LinkEnd RouteChain::lone_end(std::size_t span, bool arriving) {
  const Route::End& pins = arriving ? route_.spans[span].end : route_.spans[span].start;
  const Strand& strand = strands_[span];
  const Quaternion a = unit_coefficient(span, arriving ? strand.size() + 1 : 0);
  if (!pins.tangent) return {.slots = chain_.add_quaternion(a)};

  LinkEnd end{.fixed = star_root_near(*pins.tangent, a),
              .stretch = chain_.add_variable(std::log(a.norm()))};
  turn_toward(end, end.fixed, a, arriving);
  if (pins.bend) {
    const double size = sizes_[span] * (arriving ? -strand.shares.back() : strand.shares.front());
    const Vec3 bend = size / 4 * end.fixed.conjugate().rotate(*pins.bend);
    end.bend_rows = {route_.planar ? absent : chain_.add_constraint(-bend.z(), span),
                     chain_.add_constraint(bend.y(), span)};
  }
  return end;
}

RouteChain::Joint RouteChain::joint(std::size_t left, std::size_t right) {
  const Route::Span& span = route_.spans[right];
  const Quaternion a = unit_coefficient(left, strands_[left].size() + 1),
                   b = unit_coefficient(right, 0);
  Joint joint;
  auto& [arriving, leaving] = joint;
  if (span.tied) {
    arriving.sign = std::sqrt(route_.spans[left].size / sizes_[left]);
    leaving.sign = std::sqrt(span.size / sizes_[right]);
  }
  const double log_a = std::log(a.norm() / arriving.sign),
               log_b = std::log(b.norm() / leaving.sign);
  const double log_mean = (log_a + log_b) / 2;
  if (span.start.tangent) {
    arriving.fixed = leaving.fixed = star_root_near(*span.start.tangent, b);
    arriving.stretch = chain_.add_variable(span.tied ? log_mean : log_a);
    turn_toward(arriving, arriving.fixed, a, true);
    leaving.stretch = span.tied ? arriving.stretch : chain_.add_variable(log_b);
  } else {
    const Quaternion mean = (a.normalized() * phase_toward(a, b) + b.normalized()).normalized();
    arriving.slots = leaving.slots = chain_.add_quaternion(std::exp(log_mean) * mean);
    if (!span.tied) arriving.stretch = leaving.stretch = chain_.add_variable(log_b - log_mean);
    arriving.stretch_sign = -1;
    turn_toward(arriving, mean, a, right == 0);
  }
  const double left_size = sizes_[left] * strands_[left].shares.back();
  const double right_size = sizes_[right] * strands_[right].shares.front();
  arriving.bend_weight = right_size / (left_size + right_size);
  leaving.bend_weight = left_size / (left_size + right_size);
  const std::size_t blamed = left_size > right_size ? left : right;
  arriving.bend_rows = leaving.bend_rows = {
      route_.planar ? absent : chain_.add_constraint(0, blamed), chain_.add_constraint(0, blamed)};
  return joint;
}

/// The constraints that carry a leg from one position to the next. Where its lengths are pinned and
/// it is nearly straight, the one along it is put on the slack.
RouteChain::Rows RouteChain::leg_rows(std::size_t first) {
  const Route::Span& span = route_.spans[first];
  double size = 0, length = 0;
  for (std::size_t i = first; i < first + span.leg_spans; ++i) {
    size += sizes_[i];
    length += route_.spans[i].length.value_or(NAN);
  }
  Rows rows;
  const auto pin_along = [&](const Vec3& axis) {
    rows.push_back({chain_.add_constraint(axis.dot(span.leg) / size, first), 0, axis / size});
  };
  if (span.leg.norm() > 0.5 * length) {
    const Slack slack(length / size, span.leg / size);
    rows.push_back(slack.measure(chain_.add_constraint(slack.target, first), 1 / size));
    const Vec3 up = perpendicular(slack.axis, Vec3::UnitZ());
    pin_along(up.cross(slack.axis));
    if (!route_.planar) pin_along(up);
  } else {
    for (int axis = 0; axis < (route_.planar ? 2 : 3); ++axis) pin_along(Vec3::Unit(axis));
  }
  return rows;
}

/// The constraint that the free spans share total_length, also put on their slack.
int RouteChain::shared_length_row(double& weight) {
  double chords = 0;
  std::optional<std::size_t> longest;
  for (std::size_t i = 0; i < route_.spans.size(); ++i) {
    const Route::Span& span = route_.spans[i];
    if (span.length) continue;
    chords += span.has_chord() ? span.leg.norm() : 0;
    if (!longest || span.size > route_.spans[*longest].size) longest = i;
  }
  const Slack slack(1, chords / *route_.shared_length * Vec3::UnitX());
  weight = slack.weight / *route_.shared_length;
  return chain_.add_constraint(slack.target, longest.value_or(0));
}

void RouteChain::add_pieces(std::size_t span, const std::vector<LinkEnd>& ends, const Rows& rows) {
  static const double evenness = 2, floor = 0.25;
  const Strand& strand = strands_[span];
  for (std::size_t k = 0; k < strand.size(); ++k) {
    const double share = strand.shares[k], size = sizes_[span] * share,
                 c = route_.spans[span].size * share;
    Link link{.start = ends[k], .end = ends[k + 2], .middle = ends[k + 1].slots, .size = size};
    const double tension = size / (c * c);
    link.quadratic = tension * tension_weights();
    link.bending.weight = 0.25 / size;
    link.stiffness = tension + 1 / size;
    if (strand.size() > 1) link.mix = strand.blend(k);
    if (route_.spans[span].least_pieces > 1) {
      // A very short piece is there to turn sharply, so it is not held to the span's scale.
      link.quadratic +=
          evenness * tension / std::pow(std::max(share, floor), 2) * second_difference_weights();
    }
    if (limit_.weight > 0) {
      link.bending.radius = limit_.radius / size;
      link.bending.limit_weight = limit_.weight * 0.25 * size / (limit_.radius * limit_.radius);
    }
    chain_.add_link(link);
    for (const Measure& row : rows)
      chain_.add_measure({row.row, size * row.speed, size * row.velocity});
  }
}

Strands RouteChain::strands(const Vector& x) const {
  Strands strands = strands_;
  std::size_t link = 0;
  for (std::size_t i = 0; i < strands.size(); ++i) {
    Strand& strand = strands[i];
    for (std::size_t k = 0; k < strand.size() && !route_.spans[i].straight; ++k) {
      const Triple a = chain_.coefficients(link++, x);
      const double scale = std::sqrt(sizes_[i]);
      if (k == 0) strand.z.front() = scale * a[0];
      strand.z[k + 1] = scale * a[1];
      strand.z.back() = scale * a[2];
    }
  }
  return strands;
}

}  // namespace hodos
