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

/// Passes text on, but not the flush that OpenCASCADE makes after every line. There it reports the
/// number of lines, and fails the stream if `proceed` says so.
class LineRelay : public std::streambuf {
 public:
  LineRelay(std::ostream& out, std::function<bool(std::size_t)> proceed)
      : out_(out), proceed_(std::move(proceed)) {}

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    return out_.write(text, size) ? size : 0;
  }
  int_type overflow(int_type byte) override {
    return out_.put(traits_type::to_char_type(byte)) ? byte : traits_type::eof();
  }
  int sync() override { return proceed_(++lines_) ? 0 : -1; }

  std::ostream& out_;
  std::function<bool(std::size_t)> proceed_;
  std::size_t lines_ = 0;
};

/// As IGESData_IGESWriter::SendModel, but it reports progress. The directory that heads the file
/// counts the lines of every entity, so nothing can be printed before the end.
std::optional<Failure> print_iges(std::ostream& out, ExportJob& job,
                                  const Handle(IGESData_IGESModel) & model, std::size_t points) {
  const IGESData_WriterLib library(IGESSelect_WorkLibrary::DefineProtocol());
  IGESData_IGESWriter text(model);
  keep_every_digit(text.FloatWriter());
  text.SectionS();
  text.SectionG(model->GlobalSection());
  text.SectionsDP();
  for (int e = 1; e <= model->NbEntities(); ++e) {
    if (!job.advance(0.2 + 0.6 * e / model->NbEntities())) return job.outcome();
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
  // A control point with its weight and its knot takes under two lines.
  LineRelay relay(out, [&](std::size_t lines) {
    return job.advance(0.8 + 0.2 * std::min(1.0, fraction_of(lines, 2 * points)));
  });
  std::ostream relayed(&relay);
  text.Print(relayed);
  return job.outcome();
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
  return print_iges(out, job, writer.Model(), points);
}

}  // namespace

std::optional<Failure> write_iges(std::ostream& out, ExportJob& job) {
  return with_cascade("write IGES", "export .step or .dxf",
                      [&] { return write_iges_curves(out, job); });
}

}  // namespace hodos
