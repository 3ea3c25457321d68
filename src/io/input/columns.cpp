#include "io/input/columns.hpp"

#include <algorithm>
#include <cctype>

#include "io/input/encoding.hpp"
#include "io/input/settings.hpp"
#include "numerics/text.hpp"

namespace efs {
namespace {

struct TableRow {
  int line;
  Fields fields;
};

bool starts_as_number(const std::string& field) {
  return std::isdigit(static_cast<unsigned char>(
             field[std::min(field.find_first_not_of("+-−.,\" \t"), field.size())])) != 0;
}

bool has_no_number(const TableRow& row) {
  return std::ranges::none_of(row.fields, starts_as_number);
}

/// As spreadsheets, R, Python and people write it.
bool is_not_known(const std::string& field) {
  const Fields words{"",     "na", "n/a", "#n/a", "nan", "-nan", "null",
                     "none", "-",  "--",  "–",    "—",   "?"};
  return std::ranges::count(words, normal_spelling(field)) > 0;
}

/// A spreadsheet's error, such as #N/A, is no comment. Nor is #1, if the rows begin with `labels`.
bool is_comment(const std::string& record, bool labels) {
  const std::string text = trimmed(record) + "  ";
  const auto within = [&](int k, char low, char high) { return text[k] >= low && text[k] <= high; };
  const bool is_field =
      (within(1, 'A', 'Z') && !within(2, 'a', 'z')) || (labels && within(1, '0', '9'));
  return text[0] == '%' || (text[0] == '#' && !is_field);
}

/// The rows under the header, without comments, repeats of the header, and notes at the foot.
std::vector<TableRow> rows_under(const Header& header, const std::vector<TextRecord>& records) {
  const auto first = records.begin() + header.record + 1;
  const bool labels =
      std::ranges::none_of(first, records.end(), starts_as_number, &TextRecord::text);
  std::vector<TableRow> rows;
  for (auto record = first; record != records.end(); ++record) {
    if (is_comment(record->text, labels) || record->text == records[header.record].text) continue;
    rows.push_back({record->line, header.row(record->text)});
  }
  while (!rows.empty() && has_no_number(rows.back())) rows.pop_back();
  if (rows.empty()) throw BadInput("there are no rows of numbers under the header");
  return rows;
}

/// R and pandas give no name to the column of the rows' labels, which are words or whole numbers.
void name_the_labels(Header& header, const std::vector<TableRow>& rows) {
  const auto has_label = [&](const TableRow& row) {
    return has_no_number(row) || (row.fields.size() == header.names.size() + 1 &&
                                  row.fields[0].find_first_of(".,") == std::string::npos);
  };
  if (std::ranges::all_of(rows, has_label)) header.names.insert(header.names.begin(), "");
}

/// Where a column stands, and what takes it to the scaled units.
struct Source {
  int place = -1;  // if the table does not have it
  double factor = 1;
};

/// `units` is the row of units under the names, and may be empty.
std::vector<Source> sources_of(const std::vector<Column>& columns, const Header& header,
                               const Fields& units) {
  std::vector<Source> sources;
  Fields missing;
  for (const Column& column : columns) {
    const std::vector<int> places = header.places(column);
    if (places.size() > 1) throw BadInput("two columns are named " + column.name);
    if (places.empty()) {
      if (!column.optional) missing.push_back(column.name);
      sources.emplace_back();
      continue;
    }
    std::string unit = bare_unit(header.names[places[0]].substr(column.name.size()));
    if (unit.empty() && places[0] < count(units)) unit = bare_unit(units[places[0]]);
    if (!column.units.contains(unit) && column.is_error) {  // such as "error (%)"; not known, then
      sources.emplace_back();
      continue;
    }
    if (!column.units.contains(unit)) {
      throw BadInput("column " + column.name + ": efs cannot convert the unit '" + unit +
                     "'; give the values in SI units and name them, or in the scaled units");
    }
    const bool inherits = unit.empty() && column.is_error;
    sources.push_back({places[0], inherits ? sources.back().factor : column.units.at(unit)});
  }
  if (!missing.empty()) throw BadInput("the header has no column " + joined(missing, ", "));
  return sources;
}

double value_in(const Fields& row, const Source& source, const Column& column) try {
  const std::string field = source.place >= 0 && source.place < count(row) ? row[source.place] : "";
  if (!is_not_known(field)) return source.factor * number_in(field);
  if (!column.optional) throw BadInput("the value is missing");
  return unknown;
} catch (const BadInput& error) {
  throw BadInput("column " + column.name + ": " + error.what());
}

}  // namespace

Numbers read_columns(const std::string& bytes, const std::string& file_name,
                     const std::vector<Column>& columns) {
  int line = 0;
  try {
    const std::vector<TextRecord> records = records_of(plain_spaces(decoded_text(bytes), true));
    Header header = find_header(records, columns);
    line = records[header.record].line;
    std::vector<TableRow> rows = rows_under(header, records);
    name_the_labels(header, rows);
    Fields units;
    if (has_no_number(rows[0])) {
      units = rows[0].fields;
      rows.erase(rows.begin());
    }
    const std::vector<Source> sources = sources_of(columns, header, units);
    Numbers numbers{Matrix(rows.size(), columns.size()), {}};
    for (int i = 0; i < count(rows); ++i) {
      line = numbers.lines.emplace_back(rows[i].line);
      if (rows[i].fields.size() > header.names.size()) {
        throw BadInput(
            "the row has more fields than the header; with commas between the fields, "
            "the numbers need decimal points");
      }
      for (int k = 0; k < count(columns); ++k) {
        numbers.values(i, k) = value_in(rows[i].fields, sources[k], columns[k]);
      }
    }
    return numbers;
  } catch (const BadInput& error) {
    throw BadInput(file_name + (line == 0 ? "" : ":" + std::to_string(line)) + ": " + error.what());
  }
}

}  // namespace efs
