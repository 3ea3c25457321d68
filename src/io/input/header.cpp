#include "io/input/header.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>

#include "io/input/settings.hpp"
#include "numerics/text.hpp"
#include "numerics/types.hpp"

namespace efs {
namespace {

constexpr int rows_tried = 100;      // enough to tell the ways to read a table apart
constexpr int most_candidates = 50;  // the nearest are kept, so that the time grows linearly

Fields names_in(std::string_view text, char separator) {
  Fields names;
  for (const std::string& field : fields_of(text, separator)) {
    // Between spaces, "x [ cm ]" and "x / cm" are still one name each.
    const bool is_unit = separator == ' ' && !names.empty() &&
                         (field.find_first_of("[(/])") == 0 || names.back().ends_with('/') ||
                          names.back().ends_with('['));
    if (!is_unit) names.emplace_back();
    names.back() += field;
  }
  return names;
}

/// The text after a preface such as "columns:" or "VARIABLES =".
std::string_view without_preface(std::string_view text) {
  std::size_t end = std::min(text.find(": "), text.find('='));
  if (normal_spelling(std::string(text.substr(0, 8))) == "columns ")
    end = text.find_first_not_of(" :=", 7) - 1;
  return text.substr(end < text.find_first_of(";\t|,\"[(") ? end + 1 : 0);
}

/// "y against x" is a title. Where --columns gives numbers, any line may be the header, but for one
/// of numbers or units.
bool may_be_header(const Header& header, const UnitFactors& units) {
  if (header.by_number) {
    return count(header.names) > 1 && std::ranges::none_of(header.names, is_number) &&
           !units.contains(bare_unit(field_at(header.names, header.leading[1])));
  }
  const std::string& between = field_at(header.names, (header.leading[0] + header.leading[1]) / 2);
  return std::ranges::count(Fields{"and", "against", "versus", "vs", "vs."}, between) == 0;
}

/// The ways to take a line for the header: by each separator, without row labels and with them.
std::vector<Header> headers_in(const TextRecord& record, const std::vector<Column>& columns) {
  std::vector<Header> headers;
  for (const auto names : {without_preface(unmarked(record.text)), unmarked(record.text)}) {
    for (const char separator : separators) {
      Header header{record.line, record.text, names_in(names, separator), separator, separator};
      if (!header.locate(columns) || !may_be_header(header, columns[0].units)) continue;
      headers.push_back(header);
      header.names.insert(header.names.begin(), "");
      header.has_labels = true;
      if (header.locate(columns)) headers.push_back(header);
    }
    if (!headers.empty()) break;
  }
  return headers;
}

/// How many values stand under a name, in those of the text's first rows that match the names; -1
/// if it cannot be read in this way.
int named_values(const Header& header, std::string_view text) {
  const auto is_row = [&](const Fields& fields) { return header.is_row(fields); };
  // Runs would close an empty field between single tabs, so they need a row that matches. So does
  // a line that is taken for the header although --columns gives numbers, unless it names units.
  const bool closes_tabs = is_run(header.separator) &&
                           header.text.find("\t\t") == std::string::npos &&
                           text.substr(0, text.find('\n')).find('\t') != std::string::npos;
  const bool is_doubtful = (header.by_number && !header.has_units) ||
                           (closes_tabs && header.text.find('\t') != std::string::npos);
  bool all_match = true;
  bool tabs_serve = closes_tabs;  // if single tabs serve for all rows, runs must match all of them
  int values = -1;
  std::string last_label;
  for (const auto& [line, row, fields] : records_of(text, header.separator, is_row, rows_tried)) {
    const bool matches = header.matches(fields);
    if (!is_row(fields) || (is_marked(row) && !matches)) continue;
    all_match &= matches;
    tabs_serve = tabs_serve && is_row(fields_of(row, '\t'));
    // What repeats is no label, if the row could as well be read without labels.
    const bool repeats = fields[0] == last_label &&
                         is_number(field_at(fields, std::ranges::min(header.leading) - 1));
    if (header.has_labels && (repeats || !matches)) return -1;
    last_label = fields[0];
    if (!matches && is_doubtful) continue;
    values = std::max(values, 0);
    const bool ends_early = header.separator == tab_run && count(fields) < count(header.names);
    if (!matches && !ends_early) continue;  // as lined-up rows often do
    for (int k = 0; k < count(header.names); ++k)
      values += header.names[k].empty() || field_at(fields, k).empty() ? 0 : 1;
  }
  return tabs_serve && !all_match ? -1 : values;
}

bool begins_with_row(std::string_view text, const std::vector<Header>& candidates) {
  return std::ranges::any_of(separators, [&](char separator) {
    const Fields fields = fields_of(text, separator);
    return std::ranges::any_of(candidates, [&](const Header& header) {
      return header.is_row(fields) && (!header.has_labels || header.matches(fields));
    });
  });
}

/// The best way to read the rows. What counts is, in this order: rows that match with the names'
/// own separator, the most named values, that separator, as many fields as names, and nearness.
std::optional<Header> best_for(std::string_view text, const std::vector<Header>& candidates) {
  std::optional<Header> best;
  std::tuple best_fit{false, -1, true, true};
  for (Header header : candidates) {
    for (const char separator : separators) {
      header.separator = separator;
      const int size = count(fields_of(text, separator));
      if (header.line == 0) header.names = Fields(size);
      const int values = named_values(header, text);
      const bool is_own = separator == header.own_separator && separator != ' ';
      const std::tuple fit{is_own && values > 0, values, is_own, size == count(header.names)};
      if (fit > best_fit) best = header;
      best_fit = std::max(best_fit, fit);
    }
  }
  return best;
}

/// Such a line is no title, even if the names above it do not fit it.
bool holds_only_numbers(const TextRecord& record) {
  return count(record.fields) > 1 && has_number(record.fields) &&
         record.text.find_first_not_of("0123456789+-.eE;\t|, ") == std::string::npos;
}

}  // namespace

std::vector<int> Header::places(const Column& column) const {
  if (is_whole_number(column.chosen) && column.chosen.size() < 6)
    return {std::stoi(column.chosen) - 1};
  const auto spelling = [](std::string name) {
    std::ranges::replace(name, ' ', '-');
    return normal_spelling(name);
  };
  const std::string wanted = spelling(column.asked());
  std::array<std::vector<int>, 3> found;  // as it was chosen, bare, and with a unit
  for (int k = 0; k < count(names); ++k) {
    if (spelling(names[k].substr(0, wanted.size())) != wanted) continue;
    if (names[k] == column.chosen) found[0].push_back(k);
    if (names[k].size() == wanted.size()) found[1].push_back(k);
    if (trimmed(names[k].substr(0, unit_start(names[k], column.units))).size() == wanted.size())
      found[2].push_back(k);
  }
  return found[!found[0].empty() ? 0 : !found[1].empty() ? 1 : 2];
}

bool Header::locate(const std::vector<Column>& columns) {
  const auto second = std::find_if(columns.begin() + 1, columns.end(), [&](const Column& column) {
    return !column.chosen.empty() || !places(column).empty();
  });
  if (second == columns.end() || places(columns[0]).empty() || places(*second).empty())
    return false;
  leading = {places(columns[0])[0], places(*second)[0]};
  by_number = is_whole_number(columns[0].chosen) && is_whole_number(second->chosen);
  has_units = std::ranges::all_of(leading, [&](int place) {
    const std::string& name = field_at(names, place);
    const std::string unit = bare_unit(name.substr(unit_start(name, columns[0].units)));
    return !unit.empty() && columns[0].units.contains(unit);
  });
  return true;
}

bool Header::is_row(const Fields& fields) const {
  return is_number(field_at(fields, leading[0])) && is_number(field_at(fields, leading[1]));
}

bool Header::matches(const Fields& fields) const {
  // Runs of blanks show no empty field, so without names a short row cannot be placed.
  const int fewest = line == 0 && is_run(separator) ? count(names) : filled(names);
  return count(fields) >= fewest && filled(fields) <= count(names) &&
         (!has_labels || is_whole_number(fields[0]) || !is_number(fields[0]));
}

Header find_header(std::string_view text, const std::vector<Column>& columns) {
  const std::vector<TextRecord> records =
      records_of(text, any_separator, has_number, most_titles + 1);
  Header nameless;
  const bool by_number = nameless.locate(columns);
  std::vector<Header> candidates;                 // the nearest first
  for (const bool in_comments : {false, true}) {  // as the label of every row may be like #1
    candidates.clear();
    for (const TextRecord& record : records) {
      const std::string_view rest = text.substr(record.text.data() - text.data());
      const bool is_row = begins_with_row(rest, by_number ? std::vector{nameless} : candidates);
      if (is_row && is_marked(record.text) == in_comments) {
        std::optional<Header> best = best_for(rest, candidates);
        if (!best && by_number) best = best_for(rest, {nameless});
        if (!best) break;
        best->first_row = record.line;
        return *best;
      }
      if (is_row && by_number) continue;  // its label is like a comment, but it is no header
      if (!by_number && !candidates.empty() && holds_only_numbers(record)) break;
      // A comment may be a remark on the header. Any other line that names the columns hides those
      // above.
      const std::vector<Header> headers = headers_in(record, columns);
      if (!headers.empty() && !is_marked(record.text)) candidates.clear();
      candidates.insert(candidates.begin(), headers.begin(), headers.end());
      candidates.resize(std::min(count(candidates), most_candidates));
    }
  }
  if (!by_number && !candidates.empty()) return candidates[0];  // its rows will show what is wrong
  throw BadInput(
      (by_number ? "no line has numbers in the columns " : "no line names the columns ") +
      columns[0].asked() + " and " + columns[1].asked() +
      (count(records) > most_titles ? " among the first " + std::to_string(most_titles) : "") +
      "; the table needs a header, or else give its own names or the columns' numbers, as in "
      "--columns x=1,y=2, and any unit with --table-unit");
}

}  // namespace efs
