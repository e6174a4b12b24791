#include <APIHeaderSection_MakeHeader.hxx>
#include <BRep_Builder.hxx>
#include <Interface_Static.hxx>
#include <Message_ProgressIndicator.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TopoDS.hxx>

#include "io/cascade.h"
#include "io/write/cad/geometry.h"
#include "io/write/cad/solid.h"
#include "io/write/spelling.h"
#include "io/write/writers.h"

namespace hodos {
namespace {

class TransferProgress : public Message_ProgressIndicator {
 public:
  explicit TransferProgress(Progress progress) : progress_(std::move(progress)) {}

  Standard_Boolean UserBreak() override { return !progress_(GetPosition()); }
  void Show(const Message_ProgressScope&, Standard_Boolean) override {}

 private:
  Progress progress_;
};

TopoDS_Wire wire_of(const std::vector<Handle(Geom_BSplineCurve)>& curves) {
  TopoDS_Wire wire;
  BRep_Builder().MakeWire(wire);
  for (const Handle(Geom_BSplineCurve) & curve : curves) {
    BRep_Builder().Add(
        wire, cad_edge(curve, cad_vertex(curve->StartPoint()), cad_vertex(curve->EndPoint())));
  }
  return wire;
}

struct Product {
  std::string name;
  TopoDS_Shape shape;
};

/// A curve with a section gives its solid; one with an offset gives that; any other, itself.
Result<std::vector<Product>> products_of(ExportJob& job) {
  std::vector<Product> products;
  std::size_t points = 0;
  for (const ExportedCurve& curve : job.curves()) {
    // OpenCASCADE's own reader stumbles over quotes, and its writer breaks long names in two.
    const std::string name = name_without(curve.name, "'\\;", 56);
    if (!curve.profile.empty()) {
      const Result<TopoDS_Shape> solid = swept_solid(job, curve, points);
      if (!solid) return solid.failure();
      products.push_back({name, *solid});
    }
    if (curve.profile.empty() || curve.offset != 0) {
      const auto curves = cad_curves(job, curve, points);
      if (!curves) return curves.failure();
      products.push_back({name + (curve.offset == 0 ? "" : " offset"), wire_of(*curves)});
    }
  }
  return products;
}

std::optional<Failure> write_products(std::ostream& out, ExportJob& job,
                                      const std::vector<Product>& products) {
  constexpr std::array<const char*, 5> unit_names{"MM", "CM", "M", "INCH", "FT"};  // as in Unit
  STEPControl_Controller::Init();
  Interface_Static::SetCVal("write.step.unit", unit_names[static_cast<std::size_t>(job.units())]);
  STEPControl_Writer writer;
  const Handle(StepData_StepModel) model = writer.Model();
  for (std::size_t k = 0; k < products.size(); ++k) {
    TransferProgress progress([&](double done) {
      return job.advance(0.5 + (static_cast<double>(k) + done) /
                                   static_cast<double>(4 * products.size()));
    });
    const int before = model->NbEntities();
    const auto status =
        writer.Transfer(products[k].shape, STEPControl_AsIs, false, progress.Start());
    if (auto cancelled = job.outcome()) return cancelled;
    if (status != IFSelect_RetDone) throw Standard_Failure("the shape was refused");
    for (int e = before + 1; e <= model->NbEntities(); ++e) {
      if (const auto product = Handle(StepBasic_Product)::DownCast(model->Value(e))) {
        product->SetId(cad_text(products[k].name));
        product->SetName(cad_text(products[k].name));
      }
    }
  }

  APIHeaderSection_MakeHeader header(model);
  header.SetName(cad_text(products.front().name));
  header.SetDescriptionValue(1, cad_text(job.banner()));
  header.SetOriginatingSystem(cad_text("Hodos"));
  header.SetAuthorValue(1, cad_text(""));
  header.SetOrganizationValue(1, cad_text(""));
  StepData_StepWriter text(model);
  keep_every_digit(text.FloatWriter());
  if (job.advance(0.75)) text.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
  if (job.advance(0.95)) text.Print(out);
  return job.outcome();
}

}  // namespace

std::optional<Failure> write_step(std::ostream& out, ExportJob& job) {
  return with_cascade("write STEP", "export .dxf or a mesh", [&]() -> std::optional<Failure> {
    const Result<std::vector<Product>> products = products_of(job);
    if (!products) return products.failure();
    return write_products(out, job, *products);
  });
}

}  // namespace hodos
