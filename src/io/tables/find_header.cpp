// Finds the header: the nearest line above the rows that names the columns.
//
// A table does not say what parts its fields, so each separator is tried on its first rows. We
// prefer the header's own separator, then the reading in which most rows have a field for each
// name, then one without row labels. If that leaves two readings of one header, with different
// numbers, the table is refused.
#include <tuple>

#include "io/tables/rows.hpp"

namespace efs {
namespace {

constexpr int rows_tried = 100;      // enough to tell the separators apart
constexpr int most_candidates = 50;  // the nearest are kept, so that the time grows linearly

struct Reading {
  Header header;
  std::tuple<bool, int, bool> merit;  // its own separator, the rows that match, no labels
  Fields values;                      // of the first row, in the leading places
};

/// Signs that the first field is data: it repeats the last row's where x and y could as well stand
/// one field earlier, or taking it for a label puts a fraction under a name such as "id".
bool is_no_label(const Header& header, const Fields& row, const std::string& last_label) {
  const Fields label_names{"id", "index", "label", "name", "no", "note", "point"};
  const bool is_fraction = is_number(row[1]) && !is_whole_number(row[1]);
  return (row[0] == last_label && is_number(field_at(row, std::ranges::min(header.leading) - 1))) ||
         (is_fraction && std::ranges::count(label_names, normal_spelling(header.names[1])) > 0);
}

/// How many of the text's first rows match the names; -1 if one has no numbers under them. Nothing
/// if `all` must match and do not.
std::optional<int> matching_rows(const Header& header, std::string_view text, bool all) {
  const auto is_row = [&](const Fields& fields) { return header.is_row(fields); };
  int matching = 0;
  std::string last_label;
  for (const auto& [line, row, fields] : records_of(text, header.separator, is_row, rows_tried)) {
    if (is_marked(row) != is_marked(text) || std::ranges::count_if(fields, is_number) < 2) continue;
    if (header.has_labels && is_no_label(header, fields, std::exchange(last_label, fields[0])))
      return std::nullopt;
    if (all && !header.matches(fields)) return std::nullopt;
    if (!is_row(fields)) return -1;
    matching += header.matches(fields) ? 1 : 0;
  }
  // Where --columns gives numbers, a line that matches no row is a title, unless it names units.
  if (matching == 0 && header.by_number && !header.has_units) return std::nullopt;
  return matching;
}

/// The ways to read the rows that begin the text under these lines, in the order of the lines.
std::vector<Reading> readings_of(std::string_view text, const std::vector<Header>& candidates,
                                 const std::vector<Column>& columns) {
  const auto has_decimal_comma = [](const std::string& field) {
    return is_number(field) && with_point(field) != field;
  };
  bool commas_are_points = false;
  bool has_tabs = false;
  std::vector<std::pair<char, Fields>> first_rows;  // by each separator that gives two numbers
  for (const char separator : separators) {
    const Fields row = fields_of(text, separator);
    has_tabs |= separator == '\t' && count(row) > 1;
    commas_are_points |= separator != ',' && std::ranges::count_if(row, has_decimal_comma) > 1;
    if (std::ranges::count_if(row, is_number) > 1) first_rows.emplace_back(separator, row);
  }
  std::vector<Reading> readings;
  for (const Header& names : candidates) {
    bool tabs_serve = false;  // whether single tabs put numbers under the names in all rows
    for (const auto& [separator, row] : first_rows) {
      const bool is_csv = names.own_separator == ',' && !names.by_number && !is_marked(names.text);
      if (separator == ',' && commas_are_points && !is_csv) continue;
      Header header = names;
      header.separator = separator;
      if (header.line == 0) header.names.resize(row.size());
      // Taking several tabs as one loses empty fields. So every row must then match, if the names
      // have single tabs or those serve for the rows.
      const bool over_tabs = names.own_separator == '\t' && is_run(separator);
      if (over_tabs) header.names = fields_of(joined(names.names, "\t"), tab_run);
      const bool closes_gaps =
          over_tabs ? has_tabs && header.names == names.names : tabs_serve && is_run(separator);
      const bool is_own = separator != ' ' && (separator == names.own_separator || over_tabs);
      for (const bool has_labels : {false, true}) {
        if (has_labels && header.names[0].empty()) break;
        if (has_labels) header.names.insert(header.names.begin(), "");
        header.has_labels = has_labels;
        if (!header.locate(columns) || !header.is_row(row)) continue;
        const std::optional<int> matching = matching_rows(header, text, has_labels || closes_gaps);
        if (!matching) continue;
        tabs_serve |= separator == '\t' && *matching >= 0;
        const bool is_sure = (is_own && (*matching != 0 || !is_marked(header.text))) ||
                             (header.by_number && header.has_units);
        readings.push_back({header,
                            {is_sure, *matching, !has_labels && header.line > 0},
                            {row[header.leading[0]], row[header.leading[1]]}});
      }
    }
  }
  return readings;
}

Header best_of(const std::vector<Reading>& readings, const TextRecord& first_row) {
  Reading best = std::ranges::max(readings, {}, &Reading::merit);
  for (const auto& [header, merit, values] : readings) {
    if (merit != best.merit || header.line != best.header.line || values == best.values) continue;
    throw BadLine(first_row.line,
                  "the row " + shown(first_row.text) + " may hold " + joined(best.values, " and ") +
                      ", or " + joined(values, " and ") +
                      "; put one separator between the fields, and give each a name. " +
                      other_columns);
  }
  best.header.first_row = first_row.line;
  return best.header;
}

/// Such a line is no title, even if the names above it do not fit it.
bool holds_only_numbers(const TextRecord& record) {
  return count(record.fields) > 1 && has_number(record.fields) &&
         record.text.find_first_not_of("0123456789+-.eE;\t|, ") == std::string::npos;
}

}  // namespace

Header find_header(std::string_view text, const std::vector<Column>& columns) {
  const std::vector<TextRecord> records =
      records_of(text, any_separator, has_number, most_titles + 1);
  Header nameless;
  const bool by_number = nameless.locate(columns);
  const std::vector<Header> no_names(by_number ? 1 : 0, nameless);
  std::vector<Header> candidates;                 // the nearest first
  for (const bool in_comments : {false, true}) {  // as the label of every row may be like #1
    candidates = no_names;
    for (const TextRecord& record : records) {
      const std::string_view rest = text.substr(record.text.data() - text.data());
      if (is_marked(record.text) == in_comments && has_number(record.fields)) {
        const std::vector<Reading> readings = readings_of(rest, candidates, columns);
        if (!readings.empty()) return best_of(readings, record);
      }
      if (!by_number && !candidates.empty() && holds_only_numbers(record)) break;
      const std::optional<Header> header = as_header(record, columns);
      if (!header) continue;
      // A comment may be a remark on the header. Any other line hides those above it.
      if (!is_marked(record.text)) candidates = no_names;
      if (count(candidates) > most_candidates) candidates.erase(candidates.end() - 2);
      candidates.insert(candidates.begin(), *header);
    }
  }
  if (!by_number && !candidates.empty()) return candidates[0];  // its rows will show what is wrong
  throw BadInput(
      (by_number ? "no line has numbers in the columns " : "no line names the columns ") +
      columns[0].asked() + " and " + columns[1].asked() +
      (count(records) > most_titles ? " among the first " + std::to_string(most_titles) : "") +
      "; the table needs a header. " + other_columns);
}

}  // namespace efs
