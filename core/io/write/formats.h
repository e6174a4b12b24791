#pragma once

#include <hodos/io.h>

#include <iosfwd>
#include <span>

// The table of export formats. write_file(), the command line's help and the window's dialog all
// read it, so a new format is one unit and one row.

namespace hodos {

/// A member of ExportOptions.
enum class ExportFlag {
  count,
  step,
  tolerance,
  offset,
  profile,
  max_degree,
  speed,
  accel,
  rate,
  clearance
};

struct ExportFlagInfo {
  ExportFlag flag;
  /// As on the command line: "--max-degree".
  std::string_view name;
  /// For a dialog: the label, and one line that also says what an empty field means.
  std::string_view label, help;
  std::variant<std::optional<double> ExportOptions::*, std::optional<std::size_t> ExportOptions::*,
               std::optional<int> ExportOptions::*, std::string ExportOptions::*>
      member;

  bool is_set(const ExportOptions& options) const;
};

std::span<const ExportFlagInfo> export_flags();
const ExportFlagInfo& flag_info(ExportFlag flag);

class ExportJob;

struct ExportFormat {
  /// What a file holds of a design: all of it, every curve that is shown, or just one.
  enum class Scope { design, curves, one_curve };

  std::string_view label;
  /// In lower case, with the dot; the usual one first.
  std::vector<std::string_view> extensions;
  std::string_view help;
  Scope scope;
  std::vector<ExportFlag> flags;
  std::optional<Failure> (*write)(std::ostream& out, ExportJob& job);

  bool reads(ExportFlag flag) const;
};

std::span<const ExportFormat> export_formats();
/// The format that the path's extension names, in either letter case; or null.
const ExportFormat* find_export_format(const std::filesystem::path& path);

/// How far an approximating format deviates at most when no tolerance is given. A curve or a
/// section that is small for its units gets less.
double default_export_tolerance(Unit units);

/// The most samples, moves or triangles that one export may hold.
inline constexpr std::size_t max_export_items = 20'000'000;

/// The `profile` that turns a curve's own sweep off, as an `offset` of 0 does its offset.
inline constexpr std::string_view no_profile = "none";

}  // namespace hodos
