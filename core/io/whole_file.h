#pragma once

#include <hodos/result.h>

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>

namespace hodos {

using FileFiller = std::function<std::optional<Failure>(std::ostream&)>;

/// Writes a file whole or not at all. `fill` writes to a temporary beside `path`, which takes its
/// place only if `fill` reports no failure and every byte has reached the disk. A link is followed,
/// and an existing file keeps its permissions. A pipe or a device is written directly.
std::optional<Failure> write_whole(const std::filesystem::path& path, const FileFiller& fill);

/// For a file whose end is worked out together with its start. What `fill` writes to its own stream
/// waits on disk, and then goes to `out`, which writes `path`. `progress` follows that last step.
std::optional<Failure> append_later(std::ostream& out, const std::filesystem::path& path,
                                    const FileFiller& fill, const Progress& progress);

}  // namespace hodos
