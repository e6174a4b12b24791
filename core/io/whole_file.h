#pragma once

#include <hodos/result.h>

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>

namespace hodos {

/// Writes a file whole or not at all. `fill` writes to a temporary beside `path`, which takes its
/// place only if `fill` reports no failure and every byte has reached the disk. A link is followed,
/// and an existing file keeps its permissions. A pipe or a device is written directly.
std::optional<Failure> write_whole(
    const std::filesystem::path& path,
    const std::function<std::optional<Failure>(std::ostream&)>& fill);

}  // namespace hodos
