#pragma once

#include <hodos/result.h>

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace hodos {

/// Parses JSON of at most 64 levels. A failure gives the line and the column.
Result<nlohmann::json> parse_json(std::string_view text);

/// `text` as a JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace hodos
