#pragma once

#include <optional>

#include "io/read/table/body.h"
#include "io/read/table/heading.h"

namespace hodos::table {

/// A line of names, lined up with the columns of the rows below it.
struct Names {
  /// Its index among the records.
  std::size_t record = 0;
  std::vector<std::string> texts;
  std::vector<Heading> headings;
  /// The rows may have more columns than it names, or fewer.
  bool loose = false;
};

/// The header above the body, on a line of its own or in a comment; failing that, a line just above
/// it that has a word for each column. If `strict`, refuses a header that does not line up.
std::optional<Names> find_names(const std::vector<Record>& records, Separator separator,
                                const Body& body, bool strict);

}  // namespace hodos::table
