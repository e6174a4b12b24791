#pragma once

#include <filesystem>
#include <string>

// A design file names a section's file from its own folder, so that the two can move together and
// no home folder is named. Any other profile, and a file that is not there, pass unchanged.

namespace hodos {

std::string profile_as_stored(const std::string& profile, const std::filesystem::path& design);
std::string profile_as_read(const std::string& stored, const std::filesystem::path& design);

}  // namespace hodos
