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
  return key == std::string_view::npos || !(is_digit(start[key]) || start[key] == '-');
}

bool is_design(std::string_view start) { return is_json_object(start); }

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
      {"Tables, surveys, airfoils and trajectories",
       {".csv", ".tsv", ".txt", ".xyz", ".dat", ".sldcrv", ".tum"},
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
