#include <hodos/solve.h>

#include "algebra/bernstein.h"
#include "support/splines.h"
#include "support/suite.h"

namespace hodos::test {

class FramesTest : public QObject {
  Q_OBJECT

  /// A place, and a normal that has been carried there without twist.
  struct Carried {
    Location at;
    Vec3 tangent, normal;
  };
  static constexpr std::size_t stations = 5;

  static std::vector<Vec3> hodograph(const std::vector<Vec3>& net) {
    std::vector<Vec3> slopes;
    for (std::size_t k = 1; k < net.size(); ++k) {
      slopes.emplace_back(static_cast<double>(net.size() - 1) * (net[k] - net[k - 1]));
    }
    return slopes;
  }

  static Vec3 least_rotation(const Vec3& normal, const Vec3& from, const Vec3& to) {
    return normal - normal.dot(to) / (1 + from.dot(to)) * (from + to);
  }

  /// Integrates n' = -(n·r'') r'/|r'|² by Runge-Kutta, from the Bezier control points alone. A
  /// closed curve gets one more entry, back at its start.
  static std::vector<Carried> carry(const Spline& spline, Vec3 normal, int steps = 250) {
    std::vector<Carried> all;
    for (std::size_t k = 0; k < spline.size(); ++k) {
      const auto v = hodograph(spline.segment(k).moved_to(Vec3::Zero()).control_points());
      const auto a = hodograph(v);
      const auto rate = [&](double u, const Vec3& n) -> Vec3 {
        const Vec3 velocity = bernstein_value(v, u);
        return -n.dot(bernstein_value(a, u)) / velocity.squaredNorm() * velocity;
      };
      if (k > 0) normal = least_rotation(normal, all.back().tangent, v.front().normalized());
      for (std::size_t station = 0; station < stations; ++station) {
        const double at = static_cast<double>(station) / (stations - 1);
        all.push_back({{k, at}, bernstein_value(v, at).normalized(), normal});
        const double h = 1.0 / (stations - 1) / steps;
        for (int step = 0; step < steps && at < 1; ++step) {
          const double u = at + step * h;
          const Vec3 k1 = rate(u, normal), k2 = rate(u + h / 2, normal + h / 2 * k1),
                     k3 = rate(u + h / 2, normal + h / 2 * k2), k4 = rate(u + h, normal + h * k3);
          normal += h / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
        }
      }
    }
    const Vec3 first = all.front().tangent;
    if (spline.closed())
      all.push_back({{}, first, least_rotation(normal, all.back().tangent, first)});
    return all;
  }

  static double roll_to(const Carried& carried, const Vec3& normal) {
    return std::atan2(normal.dot(carried.tangent.cross(carried.normal)),
                      normal.dot(carried.normal));
  }
  static double wrapped(double angle) { return std::remainder(angle, 2 * std::numbers::pi); }

  /// The greatest error of the minimal frame, against its definition applied to carry().
  static double minimal_error(const Spline& spline, std::vector<PinnedNormal> pins,
                              int steps = 250) {
    const Frames frames(spline, FrameKind::minimal, pins);
    const Vec3 start = default_normal(spline.tangent({}));
    const std::vector<Carried> carried = carry(spline, start, steps);
    if (pins.empty()) pins.push_back({0, start});
    std::vector<std::pair<double, double>> rolls;
    for (const auto& [point, normal] : pins) {
      const Location at = spline.at_point(point);
      const Carried& there = carried[at.segment * stations + (at.u == 0 ? 0 : stations - 1)];
      rolls.emplace_back(spline.arc_length(at), roll_to(there, normal));
    }
    if (spline.closed()) {
      const double gap = roll_to(carried.back(), start);
      const auto first = rolls.front(), last = rolls.back();
      rolls.emplace(rolls.begin(), last.first - spline.length(), last.second - gap);
      rolls.emplace_back(first.first + spline.length(), first.second + gap);
    }
    double most = 0;
    for (std::size_t c = 0; c < spline.size() * stations; ++c) {
      const double s = spline.arc_length(carried[c].at);
      double roll = rolls.front().second;
      for (std::size_t r = 1; r < rolls.size(); ++r) {
        const double share = (s - rolls[r - 1].first) / (rolls[r].first - rolls[r - 1].first);
        roll += std::clamp(share, 0.0, 1.0) * wrapped(rolls[r].second - rolls[r - 1].second);
      }
      const Frame frame = frames.at(carried[c].at);
      const double error = std::abs(wrapped(roll_to(carried[c], frame.normal) - roll)) +
                           (frame.tangent - carried[c].tangent).norm();
      if (std::isnan(error)) return error;
      most = std::max(most, error);
    }
    return most;
  }

 private slots:
  void every_kind_is_orthonormal_and_right_handed() {
    const Spline spline(random_pieces(1, 40, true), false);
    for (const FrameKind kind :
         {FrameKind::minimal, FrameKind::upright, FrameKind::frenet, FrameKind::euler_rodrigues}) {
      const Frames frames(spline, kind);
      for (std::size_t k = 0; k < spline.size(); ++k) {
        const auto [t, n, b] = frames.at({k, 0.3});
        VERIFY_AT_MOST((t - spline.derivative({k, 0.3}).normalized()).norm(), 1e-14);
        VERIFY_AT_MOST(std::abs(n.norm() - 1) + std::abs(n.dot(t)) + (b - t.cross(n)).norm(),
                       1e-14);
      }
    }
  }

  void the_minimal_frame_does_not_twist_along_segments_or_across_corners() {
    for (const std::size_t size : {1, 32, 70}) {
      VERIFY_AT_MOST(minimal_error({random_pieces(size, size, true), false}, {}), 1e-9);
    }
    for (const double scale : {1e-6, 1e6}) {
      VERIFY_AT_MOST(minimal_error({scaled(random_pieces(2, 5), scale, {1e6, 0, 0}), false}, {}),
                     1e-9);
    }
  }

  void the_minimal_frame_follows_a_near_cusp() {
    const Segment hook(Vec3::Zero(), {-1, 0.02, 0.3, 0.01}, {0, 0.02, -0.3, 0.01},
                       {1, 0.02, 0.3, 0.01});
    VERIFY_AT_MOST(minimal_error({{{hook}}, false}, {}, 20000), 1e-9);
  }

  void it_rolls_evenly_and_least_between_pinned_normals_and_not_beyond_them() {
    const Spline spline(random_pieces(3, 64, true), false);
    Random random(4);
    const std::size_t end = spline.span_count();
    for (const auto& points : {std::vector<std::size_t>{7}, {end}, {0, end}, {3, 4, 20, 30}}) {
      std::vector<PinnedNormal> pins;
      pins.reserve(points.size());
      for (const std::size_t point : points) pins.push_back({point, 5 * random.vector()});
      VERIFY_AT_MOST(minimal_error(spline, pins), 1e-9);
    }
  }

  void a_normal_along_the_curve_is_ignored() {
    const Spline line({{Segment::line({0, 0, 0}, {2, 0, 0})}}, false);
    const Frames frames(line, FrameKind::minimal, {{0, {-3, 0, 0}}, {1, {9, 1, 0}}});
    VERIFY_AT_MOST((frames.at({0, 0}).normal - Vec3::UnitY()).norm(), 1e-15);
  }

  void round_a_closed_curve_it_meets_itself() {
    Curve curve = curve_through(Random(5).walk(40, 0.8), "biarc", true);
    for (const bool corner_at_seam : {false, true}) {
      curve.points.edit(0).corner = corner_at_seam;
      const auto solution = solve(curve);
      VERIFY_OK(solution);
      const Spline& loop = solution->spline;
      VERIFY_AT_MOST(minimal_error(loop, {}), 1e-9);
      VERIFY_AT_MOST(minimal_error(loop, {{17, {0, 1, 1}}}), 1e-9);
      VERIFY_AT_MOST(minimal_error(loop, {{0, {0, 0, 1}}, {9, {1, 0, 0}}, {39, {0, -1, 0}}}), 1e-9);
      const Frames frames(loop, FrameKind::minimal, {{17, {0, 1, 1}}});
      const Frame first = frames.at({}), last = frames.at({loop.size() - 1, 1});
      VERIFY_AT_MOST(
          (least_rotation(last.normal, last.tangent, first.tangent) - first.normal).norm(), 1e-9);
    }
    VERIFY_AT_MOST(minimal_error(polygon({{0, 0, 0}, {2, 0, 0}, {2, 1, 1}, {0, 3, -1}}), {}), 1e-9);
  }

  void a_level_curve_keeps_its_normal_up_even_through_a_reversal() {
    Curve curve =
        curve_through({{0, 0, 0}, {3, 1, 0}, {0, 0, 0}, {-2, 1, 0}, {-1, 4, 0}}, "bspline");
    curve.points.edit(1).corner = curve.points.edit(2).corner = true;
    const auto solution = solve(curve);
    VERIFY_OK(solution);
    const Frames frames = frames_of(*solution);
    for (std::size_t k = 0; k < solution->spline.size(); ++k) {
      VERIFY_AT_MOST((frames.at({k, 0.5}).normal - Vec3::UnitZ()).norm(), 1e-9);
    }
  }

  void the_upright_and_frenet_normals_follow_their_definitions_and_ignore_pins() {
    const Spline spline(random_pieces(6, 40, true), false);
    const std::vector<PinnedNormal> pins{{0, {1, 1, 0}}};
    const Frames upright(spline, FrameKind::upright, pins), frenet(spline, FrameKind::frenet, pins);
    for (std::size_t k = 0; k < spline.size(); ++k) {
      const Location at{k, 0.7};
      const auto across = [v = spline.derivative(at)](const Vec3& w) -> Vec3 {
        return v.cross(w).cross(v).normalized();
      };
      VERIFY_AT_MOST((upright.at(at).normal - across(Vec3::UnitZ())).norm(), 1e-12);
      VERIFY_AT_MOST((frenet.at(at).normal - across(spline.derivative(at, 2))).norm(), 1e-12);
    }
    const Spline vertical({{Segment::line({0, 0, 0}, {0, 0, -2})}}, false);
    for (const FrameKind kind : {FrameKind::minimal, FrameKind::upright, FrameKind::frenet}) {
      VERIFY_AT_MOST((Frames(vertical, kind).at({0, 0.5}).normal - Vec3::UnitX()).norm(), 1e-15);
    }
  }

  void the_euler_rodrigues_frame_is_the_preimages_own_and_is_continuous() {
    const Spline spline(random_pieces(7, 70, true), false);
    const Frames frames(spline, FrameKind::euler_rodrigues, {{0, {1, 1, 0}}});
    const auto in_preimage = [&](Location at) {
      const Quaternion a = spline.segment(at.segment).preimage_at(at.u).normalized();
      return a.conjugate().rotate(frames.at(at).normal);
    };
    VERIFY_AT_MOST((in_preimage({0, 0.5}) - Vec3::UnitY()).norm(), 1e-14);
    for (std::size_t k = 1; k < spline.size(); ++k) {
      VERIFY_AT_MOST((in_preimage({k, 0.6}) - in_preimage({k, 0})).norm(), 1e-12);
      const Frame before = frames.at({k - 1, 1}), after = frames.at({k, 0});
      VERIFY_AT_MOST(
          (least_rotation(before.normal, before.tangent, after.tangent) - after.normal).norm(),
          1e-9);
    }
  }

  void the_design_chooses_the_kind_and_the_pins() {
    Curve curve = curve_through(Random(8).walk(5), "bspline");
    curve.points.edit(2).normal = Vec3(0, 1, 0);
    for (const auto& [name, kind] : {std::pair{"minimal", FrameKind::minimal},
                                     {"upright", FrameKind::upright},
                                     {"frenet", FrameKind::frenet},
                                     {"euler-rodrigues", FrameKind::euler_rodrigues}}) {
      curve.options["frame"] = name;
      const auto solution = solve(curve);
      VERIFY_OK(solution);
      const Frames wanted(solution->spline, kind, {{2, {0, 1, 0}}});
      QVERIFY(frames_of(*solution).at({3, 0.5}).normal == wanted.at({3, 0.5}).normal);
    }
  }
};
HODOS_SUITE(FramesTest)

}  // namespace hodos::test

#include "frames_test.moc"
