#include "io/read/formats.h"

#include "io/design_file.h"
#include "io/read/decode.h"
#include "io/read/readers.h"
#include "io/read/scan.h"

namespace hodos {
namespace {

/// A JSON object, as opposed to a point written in braces.
bool is_json_object(std::string_view start) {
  constexpr std::string_view space = " \t\r\n";
  const std::size_t brace = start.find_first_not_of(space);
  if (brace == std::string_view::npos || start[brace] != '{') return false;
  const std::size_t key = start.find_first_not_of(space, brace + 1);
  return key == std::string_view::npos ||
         !(is_digit(start[key]) || is_among(start.substr(key, 1), "- . { \\"));
}

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool is_markup(std::string_view start) {
  return is_json_object(start) && holds(start, "\"markups\"") && !holds(start, "\"hodos\"");
}

bool is_design(std::string_view start) { return is_json_object(start) && !is_markup(start); }

/// Its first statement that is no preamble is a vertex, which a table's label "v" is unlikely to
/// be.
bool is_obj(std::string_view start) {
  Lines lines(start);
  int vertices = 0;
  while (std::optional<std::string_view> line = lines.next()) {
    const std::string_view word = take_word(*line);
    if (word == "v" && parse_number(take_word(*line)) && ++vertices == 2) return true;
    if (!word.empty() && word[0] != '#' && !is_among(word, "v o g s mtllib usemtl")) break;
  }
  return false;
}

bool is_dxf(std::string_view start) {
  Lines lines(start);
  std::string_view code = "999", value;
  while (code == "999") {
    code = trimmed(lines.next().value_or(""));
    value = trimmed(lines.next().value_or(""));
  }
  return (code == "0" && value == "SECTION") || code == "AutoCAD Binary DXF";
}

bool is_vtp(std::string_view start) { return start.starts_with('<') && holds(start, "<VTKFile"); }

bool is_step(std::string_view start) { return holds(start.substr(0, 64), "ISO-10303-21"); }

bool is_iges(std::string_view start) {
  return start.size() > 80 &&
         (start.substr(72, 8) == "S      1" || start.substr(72, 8) == "S0000001");
}

Reading read_design_source(const Source& source) {
  Reading reading = value_or_refuse(read_design(source.text));
  const Unit units = reading.project.design.units;
  if (source.options.units.value_or(units) != units) {
    reading.notes.push_back(
        concat("the design is in ", unit_name(units), ", so --units is not in force"));
  }
  return reading;
}

}  // namespace

std::span<const ReadFormat> read_formats() {
  static const std::vector<ReadFormat> formats{
      {"Hodos designs", {".hodos"}, is_design, read_design_source},
      {"3D Slicer markups", {".mrk.json"}, is_markup, read_slicer},
      {"DXF drawings", {".dxf"}, is_dxf, read_dxf, true},
      {"STEP models", {".step", ".stp"}, is_step, read_step},
      {"IGES models", {".iges", ".igs"}, is_iges, read_iges, true},
      {"OBJ lines", {".obj"}, is_obj, read_obj},
      {"VTK polylines", {".vtp"}, is_vtp, read_vtp, true},
      {"Tables, surveys, airfoils and trajectories",
       {".csv", ".tsv", ".txt", ".xyz", ".dat", ".sldcrv", ".tum", ".fcsv"},
       [](std::string_view) { return false; },
       read_table},
  };
  return formats;
}

const ReadFormat& find_read_format(std::string_view bytes, const std::string& name) {
  constexpr std::size_t start_size = 8192;
  const std::string lower = lower_case(name);
  const std::span<const ReadFormat> formats = read_formats();
  // A damaged design must get its own message, whatever it has come to look like.
  if (lower.ends_with(formats.front().extensions.front())) return formats.front();
  std::string storage;
  const std::string_view start = decode(bytes.substr(0, start_size), storage);
  for (const ReadFormat& format : formats) {
    if (format.recognises(start)) return format;
  }
  for (const ReadFormat& format : formats) {
    for (const std::string_view extension : format.extensions) {
      if (lower.ends_with(extension)) return format;
    }
  }
  return formats.back();
}

}  // namespace hodos
