#pragma once

#include <hodos/result.h>

#include <functional>
#include <optional>
#include <string_view>

namespace hodos {

/// Runs `work`, which may use OpenCASCADE; all use of it goes through here.
///
/// Its translators keep their settings in globals, so only one thread's work runs at a time. They
/// print nothing, and hold shapes in millimetres. An exception of theirs becomes a failure, worded
/// "OpenCASCADE could not `task`: reason; `remedy`".
std::optional<Failure> with_cascade(std::string_view task, std::string_view remedy,
                                    const std::function<std::optional<Failure>()>& work);

}  // namespace hodos
