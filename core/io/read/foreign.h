#pragma once

#include <string_view>

namespace hodos {

/// Refuses decoded text that is of a well-known format which cannot be imported, and says what to
/// export instead. Many such files hold rows of numbers, and would pass for a table.
void refuse_foreign_format(std::string_view text);

}  // namespace hodos
