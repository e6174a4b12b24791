#pragma once

#include "io/read/table/header.h"
#include "io/read/table/layout.h"
#include "io/read/table/names.h"

// The three ways in which columns get their roles. Each notes what it had to choose.

namespace hodos::table {

/// As dictated, from the column `first` on.
void set_roles(Layout& layout, const std::vector<Role>& roles, std::size_t first = 0);

void follow_header(Layout& layout, const Names& names, const HeaderRoles& header);

/// Takes the first columns of numbers that are neither an index nor a time. `first` is the body's
/// first record.
void guess_roles(Layout& layout, const Body& body, const std::optional<Names>& names,
                 const Record& first);

}  // namespace hodos::table
