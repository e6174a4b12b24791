#include "io/read/table/layout.h"

#include <algorithm>

#include "io/read/refusal.h"
#include "io/read/table/header.h"
#include "io/read/table/names.h"

namespace hodos::table {
namespace {

using Indices = std::vector<std::size_t>;

/// "columns 1, 2 and 3", with their names if they have any.
std::string columns_text(const Layout& layout, const Indices& columns) {
  constexpr std::size_t most = 6;
  std::vector<std::string> parts;
  for (std::size_t k = 0; k < std::min(columns.size(), most); ++k) {
    const std::string& name = layout.columns[columns[k]].name;
    parts.push_back(concat(columns[k] + 1, name.empty() ? "" : " (" + cited(name) + ")"));
  }
  if (columns.size() > most) parts.push_back(concat(columns.size() - most, " more"));
  return (columns.size() == 1 ? "column " : "columns ") +
         listed({parts.begin(), parts.end()}, "and");
}

void note_choice(Layout& layout, const std::string& remark = "") {
  Indices used;
  std::vector<std::string_view> words;
  for (std::size_t c = 0; c < layout.columns.size(); ++c) {
    if (!is_coordinate(layout.columns[c].role)) continue;
    used.push_back(c);
    words.push_back(role_word(layout.columns[c].role));
  }
  layout.notes.push_back(concat("took ", columns_text(layout, used), " as ", listed(words, "and"),
                                remark, "; to change that, rearrange --columns ",
                                spell_roles(layout.roles()), ", where _ skips a column"));
}

void set_roles(Layout& layout, const std::vector<Role>& roles, std::size_t first = 0) {
  layout.columns.resize(std::max(layout.columns.size(), first + roles.size()));
  for (std::size_t c = 0; c < roles.size(); ++c) layout.columns[first + c].role = roles[c];
}

Indices unused_numbers(const Layout& layout, const std::optional<Names>& names) {
  // Any title may happen to have a word for each column, so between spaces only the plainest count.
  const auto is_aside = [&](std::size_t c) {
    if (!names || c >= names->headings.size()) return false;
    const Heading& heading = names->headings[c];
    return layout.separator == Separator::spaces && !is_header(names->headings)
               ? is_among(heading.key, "t time timestamp index idx id")
               : heading.is_aside;
  };
  Indices columns;
  for (std::size_t c = 0; c < layout.columns.size(); ++c) {
    const Column& column = layout.columns[c];
    if (!column.is_text && column.role == Role::none && !is_aside(c)) columns.push_back(c);
  }
  return columns;
}

void follow_header(Layout& layout, const Names& names, const HeaderRoles& header) {
  set_roles(layout, header.roles);
  layout.is_pose = header.is_pose;
  const auto coordinates = std::count_if(header.roles.begin(), header.roles.end(), is_coordinate);
  const Indices unused = unused_numbers(layout, names);
  const bool unnamed = names.loose && !unused.empty();
  if (coordinates == 2 && !(has_role(header.roles, Role::x) && has_role(header.roles, Role::y))) {
    note_choice(layout, concat(", and 0 as ", has_role(header.roles, Role::x) ? "y" : "x"));
  } else if (coordinates > 0 &&
             (header.guessed || unnamed || (coordinates == 2 && !unused.empty()))) {
    note_choice(layout, unused.empty() ? "" : ", and left out " + columns_text(layout, unused));
  }
}

/// Whole numbers between commas, in pairs, might be the two halves of decimals. Refuses them where
/// the spelling says so: "1,05", "-0,5" or "1,5, 2,5".
bool might_be_decimal_commas(const Layout& layout, const Body& body, const Record& first) {
  if (layout.separator != Separator::comma || body.width < 4 || body.width % 2 != 0) return false;
  bool telltale =
      first.text.find(", ") != std::string::npos && first.text.find(", ") != first.text.find(',');
  for (const Cells& row : body.rows) {
    for (std::size_t c = 0; c < row.size(); ++c) {
      const bool whole = !row[c].empty() && std::all_of(row[c].begin() + 1, row[c].end(), is_digit);
      if (!whole || !(is_digit(row[c][0]) || (c % 2 == 0 && row[c][0] == '-'))) return false;
      telltale =
          telltale || row[c] == "-0" || (c % 2 == 1 && row[c].size() > 1 && row[c][0] == '0');
    }
  }
  if (telltale) {
    refuse("line ", first.line, ": it is ambiguous which commas separate cells and which are ",
           "decimal marks; separate the cells with semicolons, or use --columns if all do");
  }
  return true;
}

/// Takes the first columns of numbers that are neither an index nor a time.
void guess_roles(Layout& layout, const Body& body, const std::optional<Names>& names,
                 const Record& first) {
  Indices columns = unused_numbers(layout, names);
  if (columns.size() < 2) {
    refuse("line ", first.line, ": fewer than two of the columns can be coordinates; add the ",
           "missing one, or say which they are with --columns");
  }
  if (body.rows.size() > 1 && lower_case(concat(body.rows[0][0], body.rows[1][0])) == "xy") {
    refuse("line ", first.line, ": the points run across the page; transpose the table, so that ",
           "each point has a line");
  }
  std::string remark;
  layout.is_pose =
      columns.size() >= 8 && columns[7] == columns[0] + 7 && body.is_unit_vector(columns[4], 4);
  layout.is_guess = columns.size() > 3 && !layout.is_pose;
  const bool has_normals = columns.size() == 6 && body.is_unit_vector(columns[3], 3);
  for (int dropped = 0; dropped < 2 && columns.size() > 2 && !has_normals; ++dropped) {
    const std::size_t c = columns[0];
    const bool spare = columns.size() > 3 && !layout.is_timed, index = body.is_index(c);
    if (body.is_clock(c) || (spare && (layout.is_pose || index || body.is_time(c)))) {
      const bool counts = index && !layout.is_pose && dropped == 0;
      remark += concat(", as column ", c + 1, " looks like ", counts ? "an index" : "a time");
      layout.is_timed = !counts;
      columns.erase(columns.begin());
    } else {
      if (index && remark.empty() && body.rows.size() > 2 && parse_integer(body.rows[0][c])) {
        remark = concat(", though column ", c + 1, " counts up and might be an index");
      }
      break;
    }
  }
  if (might_be_decimal_commas(layout, body, first)) remark += ", and no comma as a decimal mark";
  for (int axis = 0; axis < 3 && axis < std::ssize(columns); ++axis) {
    layout.columns[columns[static_cast<std::size_t>(axis)]].role = component(Role::x, axis);
  }
  bool left_out = false;
  for (std::size_t c = 0; c < body.longest; ++c) {
    const bool used = c < layout.columns.size() && layout.columns[c].role != Role::none;
    left_out = left_out || (!used && !body.is_empty(c));
  }
  if (left_out || !remark.empty() || (names && layout.separator != Separator::spaces)) {
    note_choice(layout, remark);
  }
}

/// From a line such as "Units: mm" or "# all dimensions in inches".
const Measure* stated_measure(std::string_view line) {
  std::string text = lower_case(line);
  std::replace_if(
      text.begin(), text.end(), [](char c) { return !is_letter(c) && !is_digit(c); }, ' ');
  std::string_view rest = text;
  while (!rest.empty()) {
    if (!is_among(take_word(rest), "unit units dimensions coordinates")) continue;
    std::string_view ahead = rest, word = take_word(ahead);
    if (word == "are") word = take_word(ahead);
    if (word == "in" && !trimmed(ahead).empty()) word = take_word(ahead);
    const Measure* measure = find_measure(word);
    if (measure && measure->unit) return measure;
  }
  return nullptr;
}

/// Units from the titles, and from a row of them above the data.
void find_units(Layout& layout, const std::vector<Record>& records, const Body& body) {
  for (std::size_t r = 0; r < body.start; ++r) {
    const std::string_view text = records[r].text;
    if (!layout.measure) layout.measure = stated_measure(text);
    const Cells cells = split(comment_in(text, layout.separator).value_or(text), layout.separator);
    if (std::count_if(cells.begin(), cells.end(), bracketed_measure) < 2) continue;
    // Between spaces, a column without a unit leaves no trace.
    const bool in_place = layout.separator != Separator::spaces || cells.size() >= body.width;
    std::size_t next = 0;
    for (std::size_t c = 0; c < layout.columns.size() && next < cells.size(); ++c) {
      Column& column = layout.columns[c];
      if (!in_place && column.role == Role::none) continue;
      if (const Measure* measure = bracketed_measure(cells[next++])) column.measure = measure;
    }
  }
}

/// A data frame without names heads its columns with their numbers, after an empty corner.
bool is_numbering(const Cells& cells) {
  for (std::size_t c = 1; c < cells.size(); ++c) {
    if (cells[c] != std::to_string(c - 1)) return false;
  }
  return cells.size() > 2 && cells[0].empty();
}

}  // namespace

std::vector<Role> Layout::roles() const {
  std::vector<Role> all;
  all.reserve(columns.size());
  for (const Column& column : columns) all.push_back(column.role);
  return all;
}

Layout detect_layout(const std::vector<Record>& records, std::string_view columns) {
  Layout layout{.separator = detect_separator(records)};
  const Body body(records, layout.separator);
  const std::optional<Names> names = find_names(records, layout.separator, body, columns.empty());
  const bool has_header = names && is_header(names->headings);
  layout.columns.resize(std::max(body.width, names ? names->texts.size() : 0));
  for (std::size_t c = 0; c < layout.columns.size(); ++c) {
    layout.columns[c].is_text =
        2 * body.values(c).size() <= (c < body.width ? 0 : body.rows.size());
    if (!names || c >= names->texts.size()) continue;
    layout.columns[c].name = names->texts[c];
    layout.columns[c].measure = names->headings[c].measure;
    layout.is_timed = layout.is_timed || (has_header && names->headings[c].is_time);
  }
  if (has_header) layout.header_line = records[names->record].line;
  if (!has_header && is_numbering(split(records[0].text, layout.separator)) && body.is_index(0)) {
    layout.header_line = records[0].line;
  }

  if (!columns.empty()) {
    const std::vector<Role> roles = parse_roles(columns);
    std::size_t margin = 0;
    while (roles[0] != Role::none && body.is_empty(margin) && margin + roles.size() < body.width) {
      ++margin;
    }
    set_roles(layout, roles, margin);
  } else if (has_header) {
    follow_header(layout, *names, assign_roles(names->headings, layout.header_line));
  } else {
    guess_roles(layout, body, names, records[body.start]);
  }
  find_units(layout, records, body);

  // Only an empty cell between separators, or a header, shows which cell a short row lacks.
  if (!has_header || layout.separator == Separator::spaces) layout.least_cells = body.width;
  while (layout.least_cells > 0) {
    const Role last = layout.columns[layout.least_cells - 1].role;
    if (last == Role::none || is_coordinate(last) || is_survey(last)) break;
    --layout.least_cells;
  }
  return layout;
}

}  // namespace hodos::table
