#include <hodos/io.h>

#include <fstream>
#include <sstream>

#include "design/text.h"
#include "io/design_file.h"

namespace hodos {

Result<Reading> read_bytes(std::string_view bytes, const std::string& name, const ReadOptions&) {
  Result<Reading> reading = read_design(bytes);
  if (!reading) return Failure::bad_input(concat(name, ": ", reading.failure().message()));
  return reading;
}

Result<Reading> read_file(const std::filesystem::path& path, const ReadOptions& options) {
  std::ifstream in(path, std::ios::binary);
  if (!in) return Failure::bad_input(concat("cannot read ", path.string(), "; check its name"));
  std::ostringstream bytes;
  bytes << in.rdbuf();
  return read_bytes(bytes.view(), path.string(), options);
}

}  // namespace hodos
