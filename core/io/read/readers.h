#pragma once

#include "io/read/import.h"

// The functions that the table of formats lists. ReadFormat says what each must do.

namespace hodos {

Reading read_table(const Source& source);

}  // namespace hodos
