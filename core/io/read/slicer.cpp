#include <nlohmann/json.hpp>

#include "io/json.h"
#include "io/read/readers.h"
#include "io/read/scan.h"

namespace hodos {
namespace {

/// The member of an object; null if there is none, or no object.
const nlohmann::json& member(const nlohmann::json& object, const char* key) {
  static const nlohmann::json absent;
  return object.contains(key) ? object[key] : absent;
}

std::string text_of(const nlohmann::json& value) {
  return value.is_string() ? value.get<std::string>() : "";
}

/// Millimetres to a unit of the markup. Slicer writes a name, or a coded term that starts with it.
double markup_scale(const nlohmann::json& markup, const std::string& place) {
  const nlohmann::json& units = member(markup, "coordinateUnits");
  const std::string name = text_of(units.is_array() && !units.empty() ? units[0] : units);
  if (name.empty()) return 1;
  if (name == "um") return 0.001;
  if (const std::optional<Unit> unit = parse_unit(name)) return millimetres(*unit);
  refuse(place, ": the unit ", cited(name), " is unknown; use mm or um");
}

Curve markup_curve(const nlohmann::json& markup, const std::string& place, Import& import) {
  const nlohmann::json& points = member(markup, "controlPoints");
  if (!points.is_array() && !points.is_null()) {
    refuse(place, ": \"controlPoints\" is not a list; save the markup again from 3D Slicer");
  }
  const double scale = markup_scale(markup, place);
  Curve curve{.name = text_of(member(markup, "name")),
              .closed = member(markup, "type") == "ClosedCurve"};
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (is_among(text_of(member(points[i], "positionStatus")), "undefined missing preview")) {
      import.skip("unplaced point");
      continue;
    }
    const nlohmann::json& position = member(points[i], "position");
    const auto is_number = [](const nlohmann::json& value) { return value.is_number(); };
    if (!position.is_array() || position.size() != 3 ||
        !std::all_of(position.begin(), position.end(), is_number)) {
      refuse(place, ": point ", i + 1, ": the position is not three numbers; correct it");
    }
    const auto [x, y, z] = position.get<std::array<double, 3>>();
    curve.points.push_back({.position = scale * Vec3(x, y, z)});
  }
  return curve;
}

}  // namespace

Reading read_slicer(const Source& source) {
  const nlohmann::json document = value_or_refuse(parse_json(source.text));
  const nlohmann::json& markups = member(document, "markups");
  if (!markups.is_array()) refuse("it has no list of \"markups\"; save it again from 3D Slicer");
  Import import(source);
  import.state_units(Unit::mm);
  for (std::size_t m = 0; m < markups.size(); ++m) {
    const std::string type = text_of(member(markups[m], "type"));
    if (type.empty() || is_among(type, "Curve ClosedCurve Line Fiducial")) {
      import.add_points(markup_curve(markups[m], concat("markup ", m + 1), import));
    } else {
      import.skip(is_among(type, "Angle Plane ROI") ? type + " markup" : "other markup");
    }
  }
  return import.finish("place a curve with at least 2 points");
}

}  // namespace hodos
