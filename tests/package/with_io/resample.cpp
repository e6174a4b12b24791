#include <hodos/io.h>

#include <cstdio>

/// Reads a table from memory, and writes three even samples of its curve to the file named.
int main(int argc, char** argv) try {
  const auto fail = [](const hodos::Failure& failure) {
    std::fprintf(stderr, "%s\n", failure.message().c_str());
    return 1;
  };
  if (argc != 2) return 2;
  hodos::Result<hodos::Reading> reading = hodos::read_bytes("x,y\n0,0\n8,0\n", "line.csv");
  if (!reading) return fail(reading.failure());
  hodos::Project& project = reading->project;
  const hodos::Result<hodos::Solution> solution = hodos::solve(project.design.curves.at(0));
  if (!solution) return fail(solution.failure());
  project.solutions = {*solution};
  const auto report = hodos::write_file(argv[1], project, {.count = 3});
  return report ? 0 : fail(report.failure());
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
