#pragma once

#include "io/read/import.h"

// The functions that the table of formats lists. ReadFormat says what each must do.

namespace hodos {

Reading read_table(const Source& source);
Reading read_slicer(const Source& source);
Reading read_obj(const Source& source);
Reading read_dxf(const Source& source);
Reading read_vtp(const Source& source);
Reading read_step(const Source& source);
Reading read_iges(const Source& source);

}  // namespace hodos
