#include <IGESBasic_Name.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESSelect_WorkLibrary.hxx>

#include "io/cascade.h"
#include "io/write/cad/geometry.h"
#include "io/write/spelling.h"
#include "io/write/writers.h"

namespace hodos {
namespace {

/// The name goes in a property, and its first letters in the entity's label.
void add_named(IGESControl_Writer& writer, const Handle(Geom_BSplineCurve) & curve,
               const std::string& name) {
  if (!writer.AddGeom(curve)) throw Standard_Failure("the curve was refused");
  const Handle(IGESData_IGESEntity) entity = writer.Model()->Entity(writer.Model()->NbEntities());
  const Handle(IGESBasic_Name) property = new IGESBasic_Name;
  property->Init(1, cad_text(name));
  entity->AddProperty(property);
  entity->SetLabel(cad_text(name.substr(0, 8)));
  writer.AddEntity(property);
}

std::optional<Failure> write_iges_curves(std::ostream& out, ExportJob& job) {
  constexpr std::array<const char*, 5> unit_names{"MM", "CM", "M", "IN", "FT"};  // as in Unit
  IGESControl_Controller::Init();
  IGESControl_Writer writer(unit_names[static_cast<std::size_t>(job.units())]);
  std::size_t points = 0;
  for (const ExportedCurve& curve : job.curves()) {
    const auto parts = cad_curves(job, curve, points);
    if (!parts) return parts.failure();
    for (const auto& part : *parts) add_named(writer, part, plain_name(curve.name, " -.", 56));
  }

  // Left alone, OpenCASCADE names the user as the author.
  IGESData_GlobalSection header = writer.Model()->GlobalSection();
  header.SetAuthorName(cad_text(""));
  header.SetCompanyName(cad_text(""));
  header.SetSendName(cad_text("Hodos"));
  header.SetSystemId(cad_text("Hodos"));
  writer.Model()->SetGlobalSection(header);
  writer.ComputeModel();

  IGESData_IGESWriter text(writer.Model());
  keep_every_digit(text.FloatWriter());
  if (job.advance(0.6)) text.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
  if (job.advance(0.9)) text.Print(out);
  return job.outcome();
}

}  // namespace

std::optional<Failure> write_iges(std::ostream& out, ExportJob& job) {
  return with_cascade("write IGES", "export .step or .dxf",
                      [&] { return write_iges_curves(out, job); });
}

}  // namespace hodos
