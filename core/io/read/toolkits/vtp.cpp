#include <vtkCallbackCommand.h>
#include <vtkCellArray.h>
#include <vtkExecutive.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataReader.h>

#include "io/read/polylines.h"
#include "io/read/readers.h"
#include "io/read/scan.h"

namespace hodos {
namespace {

[[noreturn]] void refuse_vtp(std::string_view fault) {
  refuse("not a valid VTP file: ", fault, "; save it again as VTK XML polydata");
}

/// Keeps the first of VTK's errors, which would otherwise be printed, without its preamble.
void keep_first_error(vtkObject* /*source*/, unsigned long event, void* first, void* message) {
  std::string& kept = *static_cast<std::string*>(first);
  if (event != vtkCommand::ErrorEvent || !kept.empty() || !message) return;
  std::string_view text = static_cast<const char*>(message);
  if (const std::size_t end = text.find("): "); end != text.npos) text.remove_prefix(end + 3);
  kept = text.substr(0, std::min<std::size_t>(text.find('\n'), 160));
  while (kept.ends_with('.') || kept.ends_with(' ')) kept.pop_back();
}

/// VTK makes room for as many points and cells as a file claims, before it reads any.
void check_claimed_counts(std::string_view text) {
  constexpr long long most = 20 * static_cast<long long>(max_points);
  long long total = 0;
  for (std::size_t at = 0; (at = text.find(" NumberOf", at)) != text.npos; ++at) {
    const std::string_view attribute = text.substr(at, 64);
    std::string_view value = attribute.substr(attribute.find_first_of("\"'") + 1);
    value = trimmed(value.substr(0, value.find_first_of("\"'")));
    const long long count = parse_integer(value).value_or(value.size() > 18 ? most + 1 : 0);
    if (count < 0) refuse_vtp("a count is negative");
    if (count > most || (total += count) > most) {
      refuse("it has more points and cells than the limit of 20,000,000; save only the curves");
    }
  }
}

/// VTK takes a file's offsets and indices on trust.
Polylines lines_of(vtkCellArray& cells, std::size_t point_count) {
  if (!cells.IsValid()) refuse_vtp("the offsets of its lines are wrong");
  Polylines polylines;
  std::vector<std::size_t> vertices;
  for (vtkIdType cell = 0; cell < cells.GetNumberOfCells(); ++cell) {
    vtkIdType size = 0;
    const vtkIdType* ids = nullptr;
    cells.GetCellAtId(cell, size, ids);
    vertices.assign(ids, ids + size);
    const auto is_absent = [&](std::size_t vertex) { return vertex >= point_count; };
    if (std::any_of(vertices.begin(), vertices.end(), is_absent)) {
      refuse_vtp(concat("polyline ", cell + 1, " has a point that does not exist"));
    }
    polylines.add(vertices);
  }
  return polylines;
}

}  // namespace

Reading read_vtp(const Source& source) {
  check_claimed_counts(source.text.substr(0, source.text.find("<AppendedData")));
  Import import(source);
  import.proceed(0);
  std::string error;
  const vtkNew<vtkCallbackCommand> observer;
  observer->SetCallback(keep_first_error);
  observer->SetClientData(&error);
  const vtkNew<vtkXMLPolyDataReader> reader;
  reader->AddObserver(vtkCommand::ErrorEvent, observer);
  reader->AddObserver(vtkCommand::WarningEvent, observer);
  reader->GetExecutive()->AddObserver(vtkCommand::ErrorEvent, observer);
  reader->SetReaderErrorObserver(observer);
  reader->SetParserErrorObserver(observer);
  reader->ReadFromInputStringOn();
  reader->SetInputString(std::string(source.text));
  reader->Update();
  if (!error.empty()) refuse_vtp(error);
  import.proceed(0.7);

  vtkPolyData& data = *reader->GetOutput();
  std::vector<Vec3> positions(static_cast<std::size_t>(data.GetNumberOfPoints()));
  for (std::size_t i = 0; i < positions.size(); ++i) {
    data.GetPoint(static_cast<vtkIdType>(i), positions[i].data());
    if (!positions[i].allFinite()) refuse("point ", i + 1, " is not finite; correct it");
  }
  lines_of(*data.GetLines(), positions.size()).add_curves(positions, "", import);
  import.skip("lone point", static_cast<std::size_t>(data.GetNumberOfVerts()));
  import.skip("face", static_cast<std::size_t>(data.GetNumberOfPolys() + data.GetNumberOfStrips()));
  return import.finish("save the curves as lines, for instance by extracting edges");
}

}  // namespace hodos
