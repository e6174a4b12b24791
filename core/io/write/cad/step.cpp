#include <APIHeaderSection_MakeHeader.hxx>
#include <Interface_Static.hxx>
#include <STEPConstruct_ContextTool.hxx>
#include <STEPConstruct_Part.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_ApplicationProtocolDefinition.hxx>
#include <StepData_GlobalFactors.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepShape_AdvancedBrepShapeRepresentation.hxx>
#include <StepShape_ClosedShell.hxx>
#include <StepShape_GeometricCurveSet.hxx>
#include <StepShape_GeometricSetSelect.hxx>
#include <StepShape_GeometricallyBoundedWireframeShapeRepresentation.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TopoDSToStep_MakeGeometricCurveSet.hxx>
#include <Transfer_FinderProcess.hxx>

#include "io/cascade.h"
#include "io/write/cad/geometry.h"
#include "io/write/cad/solid.h"
#include "io/write/cad/step_shell.h"
#include "io/write/spelling.h"
#include "io/write/writers.h"

namespace hodos {
namespace {

/// OpenCASCADE's own reader stumbles over quotes, and its writer breaks long names in two.
std::string step_name(const ExportedCurve& curve) { return name_without(curve.name, "'\\;", 56); }

/// A model that has only its header.
Handle(StepData_StepModel) step_model(const ExportJob& job) {
  Handle(StepData_StepModel) model = STEPControl_Writer().Model();
  APIHeaderSection_MakeHeader header(model);
  header.SetName(cad_text(step_name(job.curves().front())));
  header.SetDescriptionValue(1, cad_text(job.banner()));
  header.SetOriginatingSystem(cad_text("Hodos"));
  header.SetAuthorValue(1, cad_text(""));
  header.SetOrganizationValue(1, cad_text(""));
  return model;
}

class StepExport {
 public:
  StepExport(std::ostream& out, ExportJob& job) : job_(job), printer_(step_model(job), out) {
    context_.AddAPD();
  }

  /// A curve with a section gives its solid; one with an offset gives that; any other, itself.
  std::optional<Failure> write() {
    for (const ExportedCurve& curve : job_.curves()) {
      const bool solid = !curve.profile.empty(), wire = !solid || curve.offset != 0;
      const double solid_share = solid ? (wire ? 0.8 : 1) : 0;
      const Progress progress = job_.progress(curve);
      if (solid) {
        if (auto failure = write_solid(curve, stage_of(progress, 0, solid_share))) return failure;
      }
      if (wire) {
        if (auto failure = write_wire(curve, stage_of(progress, solid_share, 1))) return failure;
      }
    }
    printer_.finish();
    return std::nullopt;
  }

 private:
  /// They are global, and a progress callback may read or write another file; so each step sets
  /// them.
  void set_units() const {
    constexpr std::array<const char*, 5> names{"MM", "CM", "M", "INCH", "FT"};  // as in Unit
    Interface_Static::SetCVal("write.step.unit", names[static_cast<std::size_t>(job_.units())]);
    StepData_GlobalFactors::Intance().InitializeFactors(millimetres(job_.units()), 1, 1);
  }

  std::optional<Failure> write_wire(const ExportedCurve& curve, const Progress& progress) {
    std::vector<int> edges;
    const Handle(Transfer_FinderProcess) warnings = new Transfer_FinderProcess(1);
    const auto add = [&](const Handle(Geom_BSplineCurve) & part) {
      set_units();
      const TopoDSToStep_MakeGeometricCurveSet translated(
          cad_edge(part, cad_vertex(part->StartPoint()), cad_vertex(part->EndPoint())), warnings);
      if (!translated.IsDone()) throw Standard_Failure("the curve was refused");
      printer_.print(std::array{translated.Value()->ElementsValue(1).Value()}, edges);
      return std::nullopt;
    };
    if (auto failure = export_cad_curves(job_, curve, progress, add)) return failure;
    const Handle(StepShape_GeometricCurveSet) set = new StepShape_GeometricCurveSet;
    printer_.print_group(set, "GEOMETRIC_CURVE_SET", edges);
    write_product(step_name(curve) + (curve.offset == 0 ? "" : " offset"),
                  new StepShape_GeometricallyBoundedWireframeShapeRepresentation, set);
    return std::nullopt;
  }

  std::optional<Failure> write_solid(const ExportedCurve& curve, const Progress& progress) {
    StepShell faces(printer_);
    const auto add = [&](std::span<const TopoDS_Face> band) {
      set_units();
      faces.add(band);
    };
    if (auto failure = export_solid(job_, curve, progress, solid_points_, add)) return failure;
    const Handle(StepShape_ClosedShell) shell = new StepShape_ClosedShell;
    printer_.print_group(shell, "CLOSED_SHELL", faces.finish());
    const Handle(StepShape_ManifoldSolidBrep) solid = new StepShape_ManifoldSolidBrep;
    solid->Init(cad_text(""), shell);
    write_product(step_name(curve), new StepShape_AdvancedBrepShapeRepresentation, solid);
    return std::nullopt;
  }

  /// `shape` is empty, and of the kind that holds such an item.
  void write_product(const std::string& name, const Handle(StepShape_ShapeRepresentation) & shape,
                     const Handle(StepRepr_RepresentationItem) & item) {
    set_units();
    STEPConstruct_UnitContext units;
    units.Init(cad_precision);
    const Handle(StepRepr_HArray1OfRepresentationItem) items =
        new StepRepr_HArray1OfRepresentationItem(1, 2, context_.GetDefaultAxis());
    items->SetValue(2, item);
    shape->Init(cad_text(""), items, units.Value());
    STEPConstruct_Part part;
    part.MakeSDR(shape, cad_text(name), context_.GetAPD()->Application());
    const Handle(TColStd_HSequenceOfTransient) roots = context_.GetRootsForPart(part);
    std::vector<StepPrinter::Entity> entities{context_.GetAPD()};
    entities.insert(entities.end(), roots->begin(), roots->end());
    std::vector<int> numbers;
    printer_.print(entities, numbers);
  }

  ExportJob& job_;
  StepPrinter printer_;
  STEPConstruct_ContextTool context_;
  std::size_t solid_points_ = 0;
};

}  // namespace

std::optional<Failure> write_step(std::ostream& out, ExportJob& job) {
  return with_cascade("write STEP", "export .dxf or a mesh",
                      [&] { return StepExport(out, job).write(); });
}

}  // namespace hodos
