#pragma once

#include <hodos/result.h>

namespace hodos {

/// One of several independent jobs. It should ask `proceed` now and then, and give up if told to.
using ParallelJob =
    std::function<std::optional<Failure>(std::size_t index, const std::function<bool()>& proceed)>;

/// Runs jobs 0 to count - 1 on all cores, or on as many threads as the environment variable
/// HODOS_THREADS says. Returns the failure of the first job that has one, whatever the number of
/// threads. `progress` is called on the caller's thread only.
std::optional<Failure> run_in_parallel(std::size_t count, const ParallelJob& job,
                                       const Progress& progress);

}  // namespace hodos
