#include "solver/parallel.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <future>
#include <thread>
#include <vector>

namespace hodos {
namespace {

std::size_t thread_count() {
  const char* wanted = std::getenv("HODOS_THREADS");
  const long count = wanted ? std::strtol(wanted, nullptr, 10) : 0;
  return count > 0 ? static_cast<std::size_t>(count) : std::thread::hardware_concurrency();
}

}  // namespace

std::optional<Failure> run_in_parallel(std::size_t count, const ParallelJob& job,
                                       const Progress& progress) {
  std::vector<std::optional<Failure>> failures(count);
  std::atomic<std::size_t> next = 0, done = 0;
  std::atomic<bool> failed = false, cancelled = false;
  // Jobs start in order, so when one fails, all before it are under way or done.
  const auto work = [&](const std::function<bool()>& proceed) {
    while (!failed && !cancelled) {
      const std::size_t index = next++;
      if (index >= count) break;
      failures[index] = job(index, proceed);
      if (failures[index]) failed = true;
      ++done;
    }
  };
  std::vector<std::future<void>> helpers;
  for (std::size_t k = 1; k < std::min(count, thread_count()); ++k) {
    // If no thread can be had, the work is deferred, and finds nothing left to do.
    helpers.push_back(std::async([&] { work([&] { return !cancelled; }); }));
  }
  work([&] {
    if (progress && !progress(static_cast<double>(done) / static_cast<double>(count)))
      cancelled = true;
    return !cancelled;
  });
  for (std::future<void>& helper : helpers) helper.get();
  if (cancelled) return Failure::cancelled();
  const auto first =
      std::find_if(failures.begin(), failures.end(), [](const auto& failure) { return failure; });
  return first == failures.end() ? std::nullopt : *first;
}

}  // namespace hodos
