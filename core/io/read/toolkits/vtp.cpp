#include <vtkCallbackCommand.h>
#include <vtkCellArray.h>
#include <vtkExecutive.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataReader.h>

#include <climits>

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

/// The values of the attributes whose names start so. One too long to hold counts as the greatest.
std::vector<long long> attribute_values(std::string_view markup, std::string_view start) {
  std::vector<long long> values;
  for (std::size_t at = 0; (at = markup.find(start, at)) != markup.npos; ++at) {
    std::string_view value = markup.substr(at, 64);
    value.remove_prefix(value.find_first_of("\"'") + 1);
    value = trimmed(value.substr(0, value.find_first_of("\"'")));
    values.push_back(parse_integer(value).value_or(value.size() > 18 ? LLONG_MAX : 0));
    if (values.back() < 0) refuse_vtp("a count or an offset is negative");
  }
  return values;
}

/// VTK makes room for as much as a file claims, and waits for ever for data beyond its end.
void check_claims(std::string_view text) {
  const std::size_t appended = std::min(text.find("<AppendedData"), text.size());
  long long room = 20 * static_cast<long long>(max_points);
  for (const long long count : attribute_values(text.substr(0, appended), "NumberOf")) {
    if (count > room) {
      refuse("it has more points and cells than the limit of 20,000,000; save only the curves");
    }
    room -= count;
  }
  if (appended == text.size()) return;
  const std::size_t start = text.find('_', appended), end = text.rfind("</AppendedData");
  if (end == text.npos || start > end) refuse_vtp("it is cut short");
  for (const long long offset : attribute_values(text.substr(0, appended), " offset=")) {
    if (static_cast<std::size_t>(offset) >= end - start) refuse_vtp("an array lies beyond its end");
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
  check_claims(source.text);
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
