#include "io/read/dxf/figures.h"

#include <algorithm>
#include <charconv>
#include <numbers>

#include "io/read/decode.h"

namespace hodos::dxf {
namespace {

constexpr double full_turn = 2 * std::numbers::pi, degree = full_turn / 360;

/// As UTF-8, with escapes such as \U+00E4 undone.
std::string layer_of(const Entity& entity) {
  std::string_view rest = entity.text(8).substr(0, max_name_bytes);
  std::string name;
  while (!rest.empty()) {
    unsigned code = 0;
    if (rest.size() >= 7 && rest.starts_with("\\U+") &&
        std::from_chars(rest.data() + 3, rest.data() + 7, code, 16).ptr == rest.data() + 7 &&
        (code < 0xD800 || code > 0xDFFF)) {
      append_character(name, code);
      rest.remove_prefix(7);
    } else {
      append_character(name, take_character(rest));
    }
  }
  return name == "0" ? "" : name;
}

/// From an entity's own coordinates to those around it, by DXF's arbitrary axis algorithm.
Eigen::Affine3d axes_of(const Entity& entity) {
  Eigen::Affine3d axes = Eigen::Affine3d::Identity();
  const Vec3 z = entity.vector(210, Vec3::UnitZ()).stableNormalized();
  if (z.isZero()) return axes;
  const bool near_pole = z.head<2>().cwiseAbs().maxCoeff() < 1.0 / 64;
  const Vec3 x = (near_pole ? Vec3::UnitY() : Vec3::UnitZ()).cross(z).normalized();
  axes.linear() << x, z.cross(x), z;
  return axes;
}

/// The angle from `from` anticlockwise to `to`. Only ends that are written alike give 0.
double sweep(double from, double to) {
  const double angle = std::fmod(to - from, full_turn);
  if (std::abs(angle) < 1e-6 && std::abs(to - from) > 1) return full_turn;
  return angle < 0 ? angle + full_turn : angle;
}

ParametricCurve arc_of(const Entity& entity) {
  const double radius = std::abs(entity.number(40)), from = entity.number(50) * degree;
  const double angle =
      entity.type == "ARC" ? sweep(from, entity.number(51, 360) * degree) : full_turn;
  return cad::transformed(cad::ellipse(entity.vector(10), radius * Vec3::UnitX(),
                                       radius * Vec3::UnitY(), from, from + angle),
                          axes_of(entity));
}

ParametricCurve ellipse_of(const Entity& entity) {
  const Vec3 major = entity.vector(11), normal = axes_of(entity).linear().col(2);
  const double from = entity.number(41), angle = sweep(from, entity.number(42, full_turn));
  return cad::ellipse(entity.vector(10), major, entity.number(40, 1) * normal.cross(major), from,
                      from + (angle == 0 ? full_turn : angle));
}

/// A spline that has only fit points is the cubic through them.
cad::Nurbs fitted_spline(const Entity& entity) {
  std::vector<Vec3> points = entity.vectors(11);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 2) {
    refuse(entity.place(), ": the spline has neither control points nor fit points; remove it");
  }
  const bool closed = (entity.integer(70) & 1) != 0 && points.size() > 2;
  if (closed && points.front() == points.back()) points.pop_back();
  const auto tangent = [&](int code) {
    const Vec3 direction = entity.vector(code);
    return direction.isZero(0) ? std::nullopt : std::optional(direction.stableNormalized());
  };
  return cad::cubic_through(std::move(points), closed, tangent(12), tangent(13));
}

ParametricCurve spline_of(Entity& entity) {
  // A helix is a spline, followed by groups that use the same codes for other things.
  const auto helix = [](const Group& group) { return group.text == "AcDbHelix"; };
  entity.groups.erase(std::find_if(entity.groups.begin(), entity.groups.end(), helix),
                      entity.groups.end());
  cad::Nurbs spline{entity.integer(71, 3), entity.numbers(40), entity.vectors(10),
                    entity.numbers(41)};
  return cad::nurbs(spline.points.empty() ? fitted_spline(entity) : std::move(spline),
                    entity.place());
}

/// Vertices, each with the bulge of the side that starts there.
struct Polyline {
  std::vector<Vec3> points;
  std::vector<double> bulges;
};

Polyline light_polyline(const Entity& entity) {
  Polyline polyline{entity.vectors(10), {}};
  const double elevation = entity.number(38);
  for (Vec3& point : polyline.points) point.z() = elevation;
  for (const Group& group : entity.groups) {
    if (group.code == 10) polyline.bulges.push_back(0);
    if (group.code == 42 && !polyline.bulges.empty()) {
      polyline.bulges.back() = entity.number_in(group);
    }
  }
  return polyline;
}

Polyline heavy_polyline(const Entity& entity, Entities& following, bool flat) {
  constexpr int control_point = 16;
  const double elevation = entity.number(30);
  Polyline polyline;
  Entity vertex;
  while (following.next(vertex) && vertex.type == "VERTEX") {
    if ((vertex.integer(70) & control_point) != 0) continue;
    check_point_count(polyline.points.size());
    Vec3& point = polyline.points.emplace_back(vertex.vector(10));
    // Many programs give heights to the vertices of a polyline that they flag as flat.
    if (flat && point.z() == 0) point.z() = elevation;
    polyline.bulges.push_back(flat ? vertex.number(42) : 0);
  }
  if (vertex.type != "SEQEND") {
    refuse(entity.place(), ": the polyline has no SEQEND; export the drawing again");
  }
  return polyline;
}

void add_polyline(const Entity& entity, Entities& following, Figures& figures,
                  const std::function<void(ParametricCurve)>& add_edge) {
  constexpr int closed_flag = 1, space_flag = 8, mesh_flags = 16 | 64;
  const int flags = entity.integer(70);
  const bool light = entity.type == "LWPOLYLINE", flat = light || (flags & space_flag) == 0;
  const bool closed = (flags & closed_flag) != 0;
  if (!light && (flags & mesh_flags) != 0) {
    ++figures.skipped["mesh item"];
    return;
  }
  auto [points, bulges] = light ? light_polyline(entity) : heavy_polyline(entity, following, flat);
  if (!closed && !bulges.empty()) bulges.pop_back();
  const Eigen::Affine3d axes = flat ? axes_of(entity) : Eigen::Affine3d::Identity();
  if (std::all_of(bulges.begin(), bulges.end(), [](double bulge) { return bulge == 0; })) {
    check_point_count(points);
    for (Vec3& point : points) point = axes * point;
    figures.runs.push_back({std::move(points), closed, layer_of(entity)});
    return;
  }
  for (std::size_t i = 0; i < bulges.size(); ++i) {
    const ParametricCurve side = cad::bulged(points[i], points[(i + 1) % points.size()], bulges[i]);
    add_edge(cad::transformed(side, axes));
  }
}

Insert insert_of(const Entity& entity) {
  const double angle = entity.number(50);
  Eigen::Matrix3d turn = Eigen::AngleAxisd(angle * degree, Vec3::UnitZ()).toRotationMatrix();
  if (std::fmod(angle, 90) == 0) turn = turn.array().round();
  Eigen::Affine3d transform = axes_of(entity);
  transform.translate(entity.vector(10)).rotate(turn);
  const Vec3 column_step = entity.number(44) * transform.linear().col(0);
  const Vec3 row_step = entity.number(45) * transform.linear().col(1);
  transform.scale(Vec3(entity.number(41, 1), entity.number(42, 1), entity.number(43, 1)));
  return {lower_case(entity.text(2)),
          transform,
          column_step,
          row_step,
          std::max(entity.integer(70), 1),
          std::max(entity.integer(71), 1),
          layer_of(entity),
          entity.place()};
}

}  // namespace

void Figures::add(Entity& entity, Entities& following, const EdgeKeeper& keep) {
  const std::string_view type = entity.type;
  const auto add_edge = [&, layer = layer_of(entity)](ParametricCurve curve) {
    edge_points += 2 + curve.breaks.size();
    edges.push_back(keep({std::move(curve), layer, entity.place()}));
  };
  // These belong to a mesh or an insert before them.
  if (is_among(type, "VERTEX SEQEND ATTRIB")) return;
  if (entity.integer(67) == 1) {
    ++skipped["paper-space item"];
  } else if (type == "LINE") {
    add_edge(cad::line(entity.vector(10), entity.vector(11)));
  } else if (type == "ARC" || type == "CIRCLE") {
    add_edge(arc_of(entity));
  } else if (type == "ELLIPSE") {
    add_edge(ellipse_of(entity));
  } else if (type == "SPLINE" || type == "HELIX") {
    add_edge(spline_of(entity));
  } else if (type == "LWPOLYLINE" || type == "POLYLINE") {
    add_polyline(entity, following, *this, add_edge);
  } else if (type == "INSERT") {
    inserts.push_back(insert_of(entity));
  } else {
    const auto plain = [](char c) { return (c >= 'A' && c <= 'Z') || is_digit(c) || c == '_'; };
    const bool named =
        !type.empty() && type.size() < 30 && std::all_of(type.begin(), type.end(), plain);
    ++skipped[named ? concat(type, " item") : "other item"];
  }
}

}  // namespace hodos::dxf
