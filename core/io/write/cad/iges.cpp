#include <IGESBasic_Name.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESData_ReadWriteModule.hxx>
#include <IGESData_WriterLib.hxx>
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

/// As IGESData_IGESWriter::SendModel, but it reports progress. The directory that heads the file
/// counts the lines of every entity, so nothing can be printed before the end.
std::optional<Failure> print_iges(std::ostream& out, ExportJob& job,
                                  const Handle(IGESData_IGESModel) & model) {
  const IGESData_WriterLib library(IGESSelect_WorkLibrary::DefineProtocol());
  IGESData_IGESWriter text(model);
  keep_every_digit(text.FloatWriter());
  text.SectionS();
  text.SectionG(model->GlobalSection());
  text.SectionsDP();
  for (int e = 1; e <= model->NbEntities(); ++e) {
    if (!job.advance(0.2 + 0.7 * e / model->NbEntities())) return job.outcome();
    const Handle(IGESData_IGESEntity) entity = model->Entity(e);
    Handle(IGESData_ReadWriteModule) module;
    int kind = 0;
    if (!library.Select(entity, module, kind)) throw Standard_Failure("an entity is unknown");
    text.DirPart(entity);
    text.OwnParams(entity);
    module->WriteOwnParams(kind, entity, text);
    text.Associativities(entity);
    text.Properties(entity);
    text.EndEntity();
  }
  text.SectionT();
  text.Print(out);
  return std::nullopt;
}

std::optional<Failure> write_iges_curves(std::ostream& out, ExportJob& job) {
  constexpr std::array<const char*, 5> unit_names{"MM", "CM", "M", "IN", "FT"};  // as in Unit
  IGESControl_Controller::Init();
  IGESControl_Writer writer(unit_names[static_cast<std::size_t>(job.units())]);
  std::size_t points = 0;
  for (const ExportedCurve& curve : job.curves()) {
    const auto add = [&, name = plain_name(curve.name, " -.", 56)](const auto& part) {
      add_named(writer, part, name);
    };
    if (auto failure = export_cad_curves(job, curve, job.progress(curve, 0, 0.2), points, add)) {
      return failure;
    }
  }

  // Left alone, OpenCASCADE names the user as the author.
  IGESData_GlobalSection header = writer.Model()->GlobalSection();
  header.SetAuthorName(cad_text(""));
  header.SetCompanyName(cad_text(""));
  header.SetSendName(cad_text("Hodos"));
  header.SetSystemId(cad_text("Hodos"));
  writer.Model()->SetGlobalSection(header);
  writer.ComputeModel();
  return print_iges(out, job, writer.Model());
}

}  // namespace

std::optional<Failure> write_iges(std::ostream& out, ExportJob& job) {
  return with_cascade("write IGES", "export .step or .dxf",
                      [&] { return write_iges_curves(out, job); });
}

}  // namespace hodos
