#pragma once

#include <hodos/io.h>

#include <iosfwd>

// The `.hodos` format, described in docs/design-file.md.

namespace hodos {

inline constexpr int design_file_version = 1;

/// `text` is UTF-8. A design that cannot be solved still reads, so that it can be mended.
Result<Reading> read_design(std::string_view text);

/// Stores each curve with its solution, if it has one.
void write_design(std::ostream& out, const Project& project);

}  // namespace hodos
