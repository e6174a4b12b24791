#include <hodos/io.h>

#include "design/text.h"
#include "io/design_file.h"
#include "io/whole_file.h"

namespace hodos {

Result<ExportReport> write_file(const std::filesystem::path& path, const Project& project,
                                const ExportOptions&) {
  if (path.extension() != ".hodos") {
    return Failure::bad_input(concat("cannot tell the format of ", path.string(), "; use .hodos"));
  }
  const auto fill = [&](std::ostream& out) -> std::optional<Failure> {
    write_design(out, project);
    return std::nullopt;
  };
  if (auto failure = write_whole(path, fill)) return *failure;
  return ExportReport{};
}

}  // namespace hodos
