#include "io/json.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "design/text.h"

namespace hodos {
namespace {

constexpr int max_json_depth = 64;

std::string place_in(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::size_t line_start = before.find_last_of('\n') + 1;
  return concat("line ", std::count(before.begin(), before.end(), '\n') + 1, ", column ",
                std::max<std::size_t>(before.size() - line_start, 1));
}

/// Where the nesting passes the limit, if it does. Checked first, so that refusing is quick.
std::optional<std::size_t> too_deep_at(std::string_view text) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') {
      quoted = !quoted;
    } else if (quoted) {
      i += c == '\\' ? 1 : 0;
    } else if (c == ']' || c == '}') {
      --depth;
    } else if ((c == '[' || c == '{') && ++depth > max_json_depth) {
      return i + 1;
    }
  }
  return std::nullopt;
}

/// Builds the document, and keeps the place of an error, which an overflow's exception lacks.
class JsonBuilder : public nlohmann::detail::json_sax_dom_parser<nlohmann::json> {
 public:
  using json_sax_dom_parser::json_sax_dom_parser;

  bool parse_error(std::size_t at, const std::string& token,
                   const nlohmann::json::exception& error) {
    offset = at;
    const std::string what = error.what();
    const std::size_t reason = what.find(" - ");
    problem =
        reason == std::string::npos
            ? concat("the number ", token, " is not finite")
            : what.substr(reason + 3, std::min(what.find("; last read") - reason - 3, longest));
    return false;
  }

  std::size_t offset = 0;
  std::string problem;

 private:
  static constexpr std::size_t longest = 120;
};

}  // namespace

Result<nlohmann::json> parse_json(std::string_view text) {
  if (const auto offset = too_deep_at(text)) {
    return Failure::bad_input(concat(place_in(text, *offset), ": nesting passes the limit of ",
                                     max_json_depth, " levels; flatten the file"));
  }
  nlohmann::json document;
  JsonBuilder builder(document);
  if (nlohmann::json::sax_parse(text, &builder)) return document;
  return Failure::bad_input(concat(place_in(text, builder.offset), ": not valid JSON: ",
                                   builder.problem, "; correct the file there"));
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace hodos
