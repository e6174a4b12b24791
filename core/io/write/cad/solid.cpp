#include "io/write/cad/solid.h"

#include <BRep_Builder.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Plane.hxx>
#include <TopoDS.hxx>

#include "io/write/cad/geometry.h"
#include "shapes/strips.h"

// The walls are a grid: a face for each strip along the curve and each side of the section. "Rings"
// are its edges across the curve, and "rails" those along it.

namespace hodos {
namespace {

/// At least two, so that no face meets itself.
std::vector<Nurbs> section_sides(const Section& section) {
  const std::span<const Stroke> strokes = section.outline.strokes;
  std::vector<Nurbs> sides;
  for (const std::span<const Stroke> run : smooth_runs(section.outline)) {
    sides.push_back(nurbs_of(run));
  }
  if (strokes.size() == 1) {
    sides = {nurbs_of(std::array{strokes[0].part(0, 0.5)}),
             nurbs_of(std::array{strokes[0].part(0.5, 1)})};
  } else if (sides.size() == 1) {
    sides = {nurbs_of(strokes.first(strokes.size() / 2)),
             nurbs_of(strokes.subspan(strokes.size() / 2))};
  }
  for (std::size_t k = 0; k < sides.size(); ++k) {
    sides[k].control_points.back() = sides[(k + 1) % sides.size()].control_points.front();
    sides[k].weights.resize(sides[k].control_points.size(), 1);
  }
  return sides;
}

class SolidBuilder {
 public:
  SolidBuilder(const std::vector<Strip>& strips, const std::vector<Nurbs>& sides, bool closed,
               double scale)
      : strips_(strips), sides_(sides), closed_(closed), scale_(scale) {
    builder_.MakeShell(shell_);
  }

  TopoDS_Solid build() {
    const Ring first = ring_at(strips_.front().controls.front());
    Ring before = first;
    for (const Strip& strip : strips_) {
      const bool round_again = closed_ && &strip == &strips_.back();
      const Ring after = round_again ? first : ring_at(strip.controls.back());
      add_walls(strip, before, after);
      before = after;
    }
    if (!closed_) {
      add_cap(first, strips_.front().controls.front(), TopAbs_FORWARD);
      add_cap(before, strips_.back().controls.back(), TopAbs_REVERSED);
    }
    shell_.Closed(true);
    TopoDS_Solid solid;
    builder_.MakeSolid(solid);
    builder_.Add(solid, shell_);
    return solid;
  }

 private:
  /// Edge k runs from vertex k to the next.
  struct Ring {
    std::vector<TopoDS_Vertex> vertices;
    std::vector<TopoDS_Edge> edges;
  };

  gp_Pnt point(const Placement& placement, const Vec3& in_section) const {
    return cad_point(scale_ * placed(placement, in_section));
  }

  Ring ring_at(const Placement& placement) const {
    const auto place = [&](const Vec3& control) {
      return Vec3(scale_ * placed(placement, control));
    };
    Ring ring;
    for (const Nurbs& side : sides_) {
      ring.vertices.push_back(cad_vertex(point(placement, side.control_points.front())));
    }
    for (std::size_t k = 0; k < sides_.size(); ++k) {
      ring.edges.push_back(cad_edge(cad_curve(sides_[k], place), ring.vertices[k],
                                    ring.vertices[(k + 1) % sides_.size()]));
    }
    return ring;
  }

  /// u runs along the curve and v round the section, which makes the surface face outward.
  Handle(Geom_BSplineSurface) wall(const Strip& strip, const Nurbs& side) const {
    const auto rows = static_cast<int>(strip.controls.size());
    const auto columns = static_cast<int>(side.control_points.size());
    TColgp_Array2OfPnt poles(1, rows, 1, columns);
    TColStd_Array2OfReal weights(1, rows, 1, columns);
    for (int i = 0; i < rows; ++i) {
      for (int j = 0; j < columns; ++j) {
        poles(i + 1, j + 1) = point(strip.controls[i], side.control_points[j]);
        weights(i + 1, j + 1) = side.weights[j];
      }
    }
    std::vector<int> multiplicities(strip.knots.size(), 2);
    multiplicities.front() = multiplicities.back() = 4;
    return new Geom_BSplineSurface(poles, weights, cad_array(strip.knots), cad_array(side.knots),
                                   cad_array(multiplicities), cad_array(side.multiplicities), 3,
                                   side.degree);
  }

  void add_walls(const Strip& strip, const Ring& before, const Ring& after) {
    std::vector<Handle(Geom_BSplineSurface)> surfaces;
    std::vector<TopoDS_Edge> rails;
    for (std::size_t k = 0; k < sides_.size(); ++k) {
      surfaces.push_back(wall(strip, sides_[k]));
      rails.push_back(cad_edge(surfaces[k]->VIso(0), before.vertices[k], after.vertices[k]));
    }
    for (std::size_t k = 0; k < sides_.size(); ++k) {
      TopoDS_Face face;
      builder_.MakeFace(face, surfaces[k], cad_precision);
      TopoDS_Wire wire;
      builder_.MakeWire(wire);
      const auto bound = [&](const TopoDS_Edge& border, const gp_Pnt2d& from, const gp_Dir2d& along,
                             TopAbs_Orientation orientation) {
        const Handle(Geom2d_Curve) on_face = new Geom2d_Line(from, along);
        builder_.UpdateEdge(border, on_face, face, cad_precision);
        builder_.Add(wire, border.Oriented(orientation));
      };
      bound(rails[k], {0, 0}, {1, 0}, TopAbs_FORWARD);
      bound(after.edges[k], {strip.knots.back(), 0}, {0, 1}, TopAbs_FORWARD);
      bound(rails[(k + 1) % rails.size()], {0, sides_[k].knots.back()}, {1, 0}, TopAbs_REVERSED);
      bound(before.edges[k], {0, 0}, {0, 1}, TopAbs_REVERSED);
      builder_.Add(face, wire);
      builder_.Add(shell_, face);
    }
  }

  void add_cap(const Ring& ring, const Placement& placement, TopAbs_Orientation orientation) {
    const gp_Dir backward(cad_point(placement.col(0).cross(placement.col(1))).XYZ());
    TopoDS_Face face;
    builder_.MakeFace(face, new Geom_Plane(point(placement, Vec3::Zero()), backward),
                      cad_precision);
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for (const TopoDS_Edge& border : ring.edges) builder_.Add(wire, border);
    builder_.Add(face, wire);
    builder_.Add(shell_, face.Oriented(orientation));
  }

  const std::vector<Strip>& strips_;
  const std::vector<Nurbs>& sides_;
  bool closed_;
  double scale_;
  BRep_Builder builder_;
  TopoDS_Shell shell_;
};

}  // namespace

Result<TopoDS_Shape> swept_solid(ExportJob& job, const ExportedCurve& curve,
                                 const Progress& progress, std::size_t& points) {
  Result<ExportedSweep> exported = exported_sweep(job, curve, stage_of(progress, 0, 0.4));
  if (!exported) return exported.failure();
  const std::vector<Nurbs> sides = section_sides(exported->sweep.section());
  std::size_t ring = 0;
  for (const Nurbs& side : sides) ring += side.control_points.size() + 1;

  // Cubics converge so quickly that a solid may as well be much finer than a mesh.
  const double tolerance = job.options().tolerance.value_or(exported->tolerance / 10);
  const Result<Strips> strips =
      strips_of(exported->sweep, tolerance, (max_cad_points - points) / ring,
                too_many_cad_points("use a larger --tolerance, or export a mesh"),
                stage_of(progress, 0.4, 1));
  if (!strips) return job.about(curve, strips.failure());
  for (const Strip& strip : strips->strips) points += ring * strip.controls.size();
  job.measured(strips->deviation);
  SolidBuilder builder(strips->strips, sides, curve.spline().closed(), job.scale_to(Unit::mm));
  return TopoDS_Shape(builder.build());
}

}  // namespace hodos
