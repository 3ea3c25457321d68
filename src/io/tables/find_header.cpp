// A table does not say what parts its fields, so each separator is tried on its first rows. We
// prefer the header's own separator, then the reading in which most rows have a field for each
// name, then one without row labels. If that leaves two readings of one header, with different
// numbers, the table is refused.
#include "io/tables/find_header.hpp"

#include <tuple>

namespace efs {
namespace {

constexpr int rows_tried = 100;      // enough to tell the separators apart
constexpr int most_candidates = 50;  // the nearest are kept, so that the time grows linearly

/// A line, as one separator parts it.
struct Split {
  char separator;
  Fields fields;
};

struct Reading {
  Header header;
  int matching;   // how many of the first rows match the names; -1 if one cannot be a row
  Fields values;  // of the first row, in the leading places

  [[nodiscard]] std::tuple<bool, int, bool> merit() const {
    const bool is_own =
        header.separator != ' ' && (header.separator == header.own_separator ||
                                    (header.separator == tab_run && header.own_separator == '\t'));
    const bool is_sure = (is_own && (matching != 0 || !is_marked(header.text))) ||
                         (header.by_number && header.has_units);
    return {is_sure, matching, !header.has_labels && header.line > 0};
  }
};

/// Signs that the first field is data: it repeats the last row's where x and y could as well stand
/// one field earlier, or taking it for a label puts a fraction under a name such as "id".
bool is_no_label(const Header& header, const Fields& row, const std::string& last_label) {
  const Fields label_names{"id", "index", "label", "name", "no", "note", "point"};
  const bool is_fraction = is_number(row[1]) && !is_whole_number(row[1]);
  return (row[0] == last_label && is_number(field_at(row, std::ranges::min(header.leading) - 1))) ||
         (is_fraction && std::ranges::count(label_names, normal_spelling(header.names[1])) > 0);
}

/// The first lines of the text that have two numbers, and are comments only if the first is one.
std::vector<Fields> first_rows(const Header& header, std::string_view text) {
  const auto is_row = [&](const Fields& fields) { return header.is_row(fields); };
  std::vector<Fields> rows;
  for (auto& [line, row, fields] : records_of(text, header.separator, is_row, rows_tried)) {
    if (is_marked(row) == is_marked(text) && std::ranges::count_if(fields, is_number) > 1)
      rows.push_back(std::move(fields));
  }
  return rows;
}

/// Whether what the rows lack under the names are missing values. If the rows differ in length, or
/// none has both values, it is rather a sign of the wrong separator.
bool has_true_gaps(const Header& header, const std::vector<Fields>& rows) {
  const auto is_row = [&](const Fields& row) { return header.is_row(row); };
  return std::ranges::any_of(rows, is_row) && std::ranges::all_of(rows, [&](const Fields& row) {
           return row.size() == rows[0].size() &&
                  (is_row(row) || is_not_known(field_at(row, header.leading[0])) ||
                   is_not_known(field_at(row, header.leading[1])));
         });
}

/// Of the rows that begin the text with `first`. Nothing if `all` must match the names and do not.
std::optional<Reading> reading_of(const Header& header, const Fields& first, std::string_view text,
                                  bool all) {
  if (!header.is_row(first) && !header.is_incomplete_row(first)) return std::nullopt;
  const std::vector<Fields> rows = first_rows(header, text);
  const bool allows_gaps = has_true_gaps(header, rows);
  if (!header.is_row(first) && !allows_gaps) return std::nullopt;

  Reading reading{
      header, 0, {field_at(first, header.leading[0]), field_at(first, header.leading[1])}};
  std::string last_label;
  for (const Fields& row : rows) {
    if (header.has_labels && is_no_label(header, row, std::exchange(last_label, row[0])))
      return std::nullopt;
    if (all && !header.matches(row)) return std::nullopt;
    if (!header.is_row(row) && !allows_gaps) return Reading{header, -1, reading.values};
    reading.matching += header.matches(row) ? 1 : 0;
  }
  // Where --columns gives numbers, a line that matches no row is a title, unless it names units.
  if (reading.matching == 0 && header.by_number && !header.has_units) return std::nullopt;
  return reading;
}

/// Of the text's first line, by each separator that finds two numbers in it.
std::vector<Split> splits_of(std::string_view text) {
  std::vector<Split> splits;
  for (const char separator : separators) {
    Fields fields = fields_of(text, separator);
    if (std::ranges::count_if(fields, is_number) > 1)
      splits.push_back({separator, std::move(fields)});
  }
  return splits;
}

/// They are if another separator finds two numbers with a comma, unless the header is plain CSV.
bool commas_are_points(const Header& names, const std::vector<Split>& splits) {
  if (names.own_separator == ',' && !names.by_number && !is_marked(names.text)) return false;
  const auto has_decimal_comma = [](const std::string& field) {
    return is_number(field) && with_point(field) != field;
  };
  return std::ranges::any_of(splits, [&](const Split& split) {
    return split.separator != ',' && std::ranges::count_if(split.fields, has_decimal_comma) > 1;
  });
}

/// The names over rows that are parted so: as they stand, and then after a column of labels.
std::vector<Header> layouts_of(Header header, const Split& split) {
  header.separator = split.separator;
  if (header.line == 0) header.names.resize(split.fields.size());
  if (header.own_separator == '\t' && is_run(split.separator))
    header.names = fields_of(joined(header.names, "\t"), tab_run);
  if (header.names[0].empty()) return {header};
  Header labelled = header;
  labelled.names.insert(labelled.names.begin(), "");
  labelled.has_labels = true;
  return {header, labelled};
}

/// Whether single tabs may part the fields: those of the names, or of the rows in a reading
/// `so_far`.
bool has_single_tabs(const Header& names, std::string_view text,
                     const std::vector<Reading>& so_far) {
  if (names.own_separator == '\t') {
    return count(fields_of(text, '\t')) > 1 &&
           fields_of(joined(names.names, "\t"), tab_run) == names.names;
  }
  return std::ranges::any_of(so_far, [](const Reading& reading) {
    return reading.header.separator == '\t' && reading.matching >= 0;
  });
}

/// The ways to read the rows that begin the text under these names.
std::vector<Reading> readings_of(const Header& names, std::string_view text,
                                 const std::vector<Split>& splits,
                                 const std::vector<Column>& columns) {
  std::vector<Reading> readings;
  for (const Split& split : splits) {
    if (split.separator == ',' && commas_are_points(names, splits)) continue;
    // Taking several tabs as one loses empty fields, so every row must then match.
    const bool closes_gaps = is_run(split.separator) && has_single_tabs(names, text, readings);
    for (Header& header : layouts_of(names, split)) {
      if (!header.locate(columns)) continue;
      if (auto reading = reading_of(header, split.fields, text, closes_gaps || header.has_labels))
        readings.push_back(std::move(*reading));
    }
  }
  return readings;
}

/// The header of the rows that begin the text with `first_row`; nothing if no candidate fits them.
std::optional<Header> best_of(const std::vector<Header>& candidates, const TextRecord& first_row,
                              std::string_view text, const std::vector<Column>& columns) {
  const std::vector<Split> splits = splits_of(text);
  std::vector<Reading> readings;
  for (const Header& names : candidates)
    std::ranges::move(readings_of(names, text, splits, columns), std::back_inserter(readings));
  if (readings.empty()) return std::nullopt;

  Reading best = std::ranges::max(readings, {}, &Reading::merit);
  for (const Reading& other : readings) {
    if (other.merit() != best.merit() || other.header.line != best.header.line ||
        other.values == best.values)
      continue;
    throw BadLine(first_row.line,
                  "the row " + shown(first_row.text) + " may hold " + joined(best.values, " and ") +
                      ", or " + joined(other.values, " and ") +
                      "; put one separator between the fields, and give each a name" +
                      (best.header.by_number ? "" : std::string(". ") + other_columns));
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

Header find_header(std::string_view text, const std::vector<Column>& columns, int from) {
  const std::vector<TextRecord> records =
      records_of(text, any_separator, has_number, most_titles + 1);
  Header nameless;
  const bool by_number = nameless.locate(columns);
  const std::vector<Header> no_names(by_number ? 1 : 0, nameless);
  std::vector<Header> candidates;                 // the nearest first
  for (const bool in_comments : {false, true}) {  // as the label of every row may be like #1
    candidates = no_names;
    bool is_among_rows = false;  // where no header can stand
    for (const TextRecord& record : records) {
      const std::string_view rest = text.substr(record.text.data() - text.data());
      const bool may_be_row = record.line >= from && has_number(record.fields);
      if (may_be_row && is_marked(record.text) == in_comments) {
        if (const auto best = best_of(candidates, record, rest, columns)) return *best;
      }
      is_among_rows |=
          may_be_row && !by_number && !candidates.empty() && holds_only_numbers(record);
      const std::optional<Header> header =
          is_among_rows ? std::nullopt : as_header(record, columns);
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
