#include <nlohmann/json.hpp>

#include "design/pins.h"
#include "design/text.h"
#include "design/validate.h"
#include "design/verify.h"
#include "io/design_file.h"
#include "io/json.h"

namespace hodos {
namespace {

using Json = nlohmann::json;

/// Unwinds to read_design(), gaining the names of the places that it passes.
struct Misfit {
  std::string text;
};

[[noreturn]] void misfit(std::string_view key, const Json& value, std::string_view wanted) {
  const std::string shown = value.dump(-1, ' ', true);
  throw Misfit{concat(key, " is ", shown.size() > 60 ? shown.substr(0, 57) + "..." : shown,
                      "; use ", wanted)};
}

template <class Read>
auto within(std::string_view place, std::size_t index, const Read& read) {
  try {
    return read();
  } catch (const Misfit& inner) {
    throw Misfit{concat(place, ' ', index + 1, ": ", inner.text)};
  }
}

void read_value(std::string_view key, const Json& json, double& value) {
  if (!json.is_number()) misfit(key, json, "a finite number");
  value = json.get<double>();
}

void read_value(std::string_view key, const Json& json, int& value) {
  const double number = json.is_number() ? json.get<double>() : 0.5;
  if (number != std::floor(number) || std::abs(number) > 1e9) misfit(key, json, "a whole number");
  value = static_cast<int>(number);
}

void read_value(std::string_view key, const Json& json, bool& value) {
  if (!json.is_boolean()) misfit(key, json, "true or false");
  value = json.get<bool>();
}

void read_value(std::string_view key, const Json& json, std::string& value) {
  if (!json.is_string()) misfit(key, json, "text in quotes");
  value = json.get<std::string>();
}

void read_value(std::string_view key, const Json& json, Vec3& value) {
  const auto is_number = [](const Json& element) { return element.is_number(); };
  if (!json.is_array() || json.size() < 2 || json.size() > 3 ||
      !std::all_of(json.begin(), json.end(), is_number)) {
    misfit(key, json, "two or three finite numbers, as in [1, 2, 0]");
  }
  value = {json[0].get<double>(), json[1].get<double>(),
           json.size() == 3 ? json[2].get<double>() : 0};
}

template <class T>
void read_value(std::string_view key, const Json& json, std::optional<T>& value) {
  if (!json.is_null()) read_value(key, json, value.emplace());
}

Point read_point(const Json& json) {
  if (!json.is_object()) misfit("it", json, R"(an object, as in {"position": [1, 2, 0]})");
  Point point;
  for (const auto& entry : json.items()) {
    const auto pins = all_pins();
    const auto info = std::find_if(pins.begin(), pins.end(),
                                   [&](const PinInfo& pin) { return pin.key == entry.key(); });
    if (info == pins.end()) {
      point.unknown.emplace_back(entry.key(), entry.value().dump());
    } else {
      std::visit([&](auto field) { read_value(info->key, entry.value(), point.*field); },
                 info->member);
    }
  }
  return point;
}

void read_points(const Json& json, Curve& curve) {
  if (!json.is_array()) misfit("points", json, "a list of points");
  if (json.size() > max_points) {
    throw Misfit{concat(json.size(), " points pass the limit of 1,000,000; split the curve")};
  }
  for (std::size_t i = 0; i < json.size(); ++i) {
    curve.points.push_back(within("point", i, [&] { return read_point(json[i]); }));
  }
}

void read_options(const Json& json, Curve& curve) {
  if (!json.is_object()) misfit("options", json, R"(an object, as in {"frame": "upright"})");
  const Method* method = find_method(curve.method);
  for (const auto& [key, value] : json.items()) {
    if (value.is_boolean()) {
      curve.options[key] = value.get<bool>();
    } else if (value.is_number()) {
      curve.options[key] = value.get<double>();
    } else if (value.is_string()) {
      curve.options[key] = value.get<std::string>();
    } else if (!method || !method->option(key)) {
      curve.unknown_options.emplace_back(key, value.dump());
    } else if (!value.is_null()) {
      misfit("option " + key, value, "a single value");
    }
  }
}

Curve read_curve(const Json& json, std::size_t index) {
  if (!json.is_object()) misfit("it", json, R"(an object with "points")");
  Curve curve{.name = concat("Curve ", index + 1)};
  if (json.contains("method")) read_value("method", json["method"], curve.method);
  if (!find_method(curve.method)) throw Misfit{validate(curve)->text};
  for (const auto& [key, value] : json.items()) {
    if (key == "name") {
      read_value(key, value, curve.name);
    } else if (key == "closed") {
      read_value(key, value, curve.closed);
    } else if (key == "hidden") {
      read_value(key, value, curve.hidden);
    } else if (key == "offset") {
      read_value(key, value, curve.offset);
    } else if (key == "profile") {
      read_value(key, value, curve.profile);
    } else if (key == "options") {
      read_options(value, curve);
    } else if (key == "points") {
      read_points(value, curve);
    } else if (key != "method" && key != "solution") {
      curve.unknown.emplace_back(key, value.dump());
    }
  }
  return curve;
}

std::vector<Quaternion> read_quaternions(const Json& json) {
  std::vector<Quaternion> all;
  for (const auto& [w, x, y, z] : json.get<std::vector<std::array<double, 4>>>()) {
    all.push_back({w, x, y, z});
  }
  return all;
}

/// Throws if the solution is damaged.
Shape read_shape(const Json& json, bool closed) {
  Shape shape;
  for (const Json& span : json.at("spans")) {
    SpanChoice choice;
    const auto read = [&](const char* key, auto& value) {
      read_value(key, span.value(key, Json()), value);
    };
    read("knot", choice.knot);
    read("alpha", choice.alpha);
    read("beta", choice.beta);
    read("solution", choice.solution);
    read("solutions", choice.solutions);
    shape.spans.push_back(choice);
  }
  std::vector<Piece> pieces;
  for (const Json& segment : json.at("segments")) {
    Vec3 start;
    read_value("start", segment.at("start"), start);
    int span = 0;
    read_value("span", segment.at("span"), span);
    const int step = span - (pieces.empty() ? -1 : static_cast<int>(pieces.back().span));
    const std::vector<Quaternion> a = read_quaternions(segment.at("preimage"));
    if (span < 0 || step < 0 || step > 1 || a.size() < 2 || a.size() > 3) throw Misfit{};
    pieces.push_back({a.size() == 2 ? Segment(start, a[0], a[1]) : Segment(start, a[0], a[1], a[2]),
                      static_cast<std::size_t>(span), segment.at("interval").get<double>()});
    if (segment.contains("frame")) {
      const std::vector<Quaternion> f = read_quaternions(segment["frame"]);
      if (f.size() != 5) throw Misfit{};
      shape.rational_frames.push_back({f[0], f[1], f[2], f[3], f[4]});
    }
  }
  shape.spline = Spline(pieces, closed);
  return shape;
}

/// A stored solution is only a choice among the design's own, so one that does not fit is dropped.
std::optional<Solution> stored_solution(const Json& json, const Curve& curve) {
  if (!json.contains("solution")) return std::nullopt;
  try {
    if (json["solution"].at("design") != std::to_string(fingerprint(curve))) return std::nullopt;
    Result<Solution> solution = adopt(curve, read_shape(json["solution"], curve.closed));
    return solution ? std::optional(*std::move(solution)) : std::nullopt;
  } catch (const Json::exception&) {
    return std::nullopt;
  } catch (const Misfit&) {
    return std::nullopt;
  }
}

void check_format(const Json& json) {
  const Json format = json.is_object() ? json.value("format", Json()) : Json();
  if (format == "hodos-result") {
    throw Misfit{"this is a result, which cannot be edited; open the design that it came from"};
  }
  if (format != "hodos") {
    throw Misfit{R"(this is not a Hodos design, which starts {"format": "hodos", "version": 1,)"};
  }
  if (!json.contains("version")) throw Misfit{R"(the version is missing; add "version": 1)"};
  const Json& version = json["version"];
  if (version.is_number() && version > design_file_version) {
    throw Misfit{concat("this design is of version ", version.dump(),
                        ", and this Hodos reads up to version ", design_file_version,
                        "; open it with a newer Hodos")};
  }
  if (version != design_file_version) misfit("version", version, "1");
}

Reading read_document(const Json& json) {
  check_format(json);
  Reading reading;
  Design& design = reading.project.design;
  for (const auto& [key, value] : json.items()) {
    if (key == "units") {
      const auto units = value.is_string() ? parse_unit(value.get<std::string>()) : std::nullopt;
      if (!units) misfit(key, value, "mm, cm, m, in or ft");
      design.units = *units;
    } else if (key != "format" && key != "version" && key != "curves") {
      design.unknown.emplace_back(key, value.dump());
      reading.notes.push_back(unknown_key_note(key));
    }
  }
  if (!json.contains("curves")) throw Misfit{R"("curves" is missing; add a list of curves)"};
  const Json& curves = json["curves"];
  if (!curves.is_array()) misfit("curves", curves, "a list of curves");
  for (std::size_t c = 0; c < curves.size(); ++c) {
    design.curves.push_back(within("curve", c, [&] { return read_curve(curves[c], c); }));
    reading.project.solutions.push_back(stored_solution(curves[c], design.curves.back()));
  }
  return reading;
}

}  // namespace

Result<Reading> read_design(std::string_view text) {
  const Result<Json> json = parse_json(text);
  if (!json) return json.failure();
  try {
    return read_document(*json);
  } catch (const Misfit& fault) {
    return Failure::bad_input(fault.text);
  }
}

}  // namespace hodos
