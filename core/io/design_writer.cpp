#include <ostream>

#include "design/pins.h"
#include "design/verify.h"
#include "io/design_file.h"
#include "io/json_writer.h"
#include "io/result_file.h"

namespace hodos {
namespace {

std::string point_json(const Point& point) {
  JsonLine line;
  for (const PinInfo& info : all_pins()) {
    if (!info.is_set(point)) continue;
    std::visit([&](auto field) { line.add(info.key, point.*field); }, info.member);
  }
  return line.add(point.unknown).closed();
}

JsonLine options_json(const Curve& curve) {
  // Any key may have come from a file, so each is quoted as the unknown ones are.
  UnknownKeys entries;
  for (const auto& [key, value] : curve.options) {
    if (const auto* word = std::get_if<std::string>(&value)) {
      entries.emplace_back(key, json_string(*word));
    } else if (const auto* number = std::get_if<double>(&value)) {
      entries.emplace_back(key, std::isfinite(*number) ? exact_text(*number) : "null");
    } else {
      entries.emplace_back(key, std::get<bool>(value) ? "true" : "false");
    }
  }
  return JsonLine().add(entries).add(curve.unknown_options);
}

void write_stored_solution(std::ostream& out, const Solution& solution) {
  JsonLine head;
  head.add("design", std::to_string(fingerprint(solution.curve)));
  out << ", \"solution\": " << head.open("spans").unclosed();
  write_lines(out, solution.spans.size(), "  ",
              [&](std::size_t span) { return span_json(solution.spans[span], {}).closed(); });
  out << ", \"segments\": ";
  write_lines(out, solution.spline.size(), "  ", [&](std::size_t k) {
    const Piece& piece = solution.spline.piece(k);
    JsonLine line;
    line.add("span", piece.span).add("interval", piece.interval);
    line.add("start", piece.segment.start()).add("preimage", piece.segment.preimage());
    if (!solution.rational_frames.empty()) line.add("frame", solution.rational_frames[k]);
    return line.closed();
  });
  out << '}';
}

}  // namespace

void write_design(std::ostream& out, const Project& project) {
  const Design& design = project.design;
  JsonLine head;
  head.add("format", "hodos").add("version", design_file_version);
  out << head.add("units", unit_name(design.units)).add(design.unknown).open("curves").unclosed()
      << '[';
  for (std::size_t c = 0; c < design.curves.size(); ++c) {
    const Curve& curve = design.curves[c];
    JsonLine line;
    line.add("name", curve.name).add("method", curve.method).add("closed", curve.closed);
    line.add("options", options_json(curve)).add("offset", curve.offset);
    if (curve.hidden) line.add("hidden", true);
    if (!curve.profile.empty()) line.add("profile", curve.profile);
    out << (c == 0 ? "\n  " : ",\n  ") << line.add(curve.unknown).open("points").unclosed();
    write_lines(out, curve.points.size(), "  ",
                [&](std::size_t i) { return point_json(curve.points[i]); });
    if (c < project.solutions.size() && project.solutions[c]) {
      write_stored_solution(out, *project.solutions[c]);
    }
    out << '}';
  }
  out << "\n]}\n";
}

}  // namespace hodos
