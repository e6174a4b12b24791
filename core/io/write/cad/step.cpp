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
#include <StepData_WriterLib.hxx>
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

Result<TopoDS_Shape> wire_of(ExportJob& job, const ExportedCurve& curve, const Progress& progress,
                             std::size_t& points) {
  TopoDS_Wire wire;
  BRep_Builder().MakeWire(wire);
  const auto add = [&](const Handle(Geom_BSplineCurve) & part) {
    BRep_Builder().Add(
        wire, cad_edge(part, cad_vertex(part->StartPoint()), cad_vertex(part->EndPoint())));
  };
  if (auto failure = export_cad_curves(job, curve, progress, points, add)) return *failure;
  return TopoDS_Shape(wire);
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
    const Progress progress = job.progress(curve, 0, 0.3);
    const double solid_share = curve.profile.empty() ? 0 : 0.8;
    if (!curve.profile.empty()) {
      const Result<TopoDS_Shape> solid =
          swept_solid(job, curve, stage_of(progress, 0, solid_share), points);
      if (!solid) return solid.failure();
      products.push_back({name, *solid});
    }
    if (curve.profile.empty() || curve.offset != 0) {
      const auto wire = wire_of(job, curve, stage_of(progress, solid_share, 1), points);
      if (!wire) return wire.failure();
      products.push_back({name + (curve.offset == 0 ? "" : " offset"), *wire});
    }
  }
  return products;
}

/// As StepData_StepWriter::SendModel, but the text goes out in batches and is never held whole.
std::optional<Failure> print_step(std::ostream& out, ExportJob& job,
                                  const Handle(StepData_StepModel) & model) {
  constexpr int batch = 1000;
  const auto protocol = Handle(StepData_Protocol)::DownCast(model->Protocol());
  StepData_StepWriter header(model);
  header.SendModel(protocol, true);
  header.Print(out << "ISO-10303-21;\n");
  out << "DATA;\n";
  const StepData_WriterLib library(protocol);
  const int count = model->NbEntities();
  for (int first = 1; first <= count; first += batch) {
    if (!job.advance(0.5 + 0.5 * first / count)) return job.outcome();
    StepData_StepWriter text(model);
    keep_every_digit(text.FloatWriter());
    for (int e = first; e < std::min(first + batch, count + 1); ++e) text.SendEntity(e, library);
    text.Print(out);
  }
  out << "ENDSEC;\nEND-ISO-10303-21;\n";
  return std::nullopt;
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
      return job.advance(0.3 + 0.2 * (static_cast<double>(k) + done) /
                                   static_cast<double>(products.size()));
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
  return print_step(out, job, model);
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
