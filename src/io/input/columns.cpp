#include "io/input/columns.hpp"

#include <algorithm>
#include <set>

#include "io/input/encoding.hpp"
#include "io/input/rows.hpp"
#include "io/input/settings.hpp"
#include "paper/2b_averaging/statistics.hpp"

namespace efs {
namespace {

/// As spreadsheets, R, Python and people write it.
bool is_not_known(const std::string& field) {
  static const Fields words{"",     "na", "n/a", "#n/a", "nan", "-nan", "null",
                            "none", "-",  "--",  "–",    "—",   "?"};
  return std::ranges::count(words, normal_spelling(field)) > 0;
}

/// From a row of units between the header and the rows. A comment is one only if it holds units.
std::string unit_under_name(const TableText& table, int place, const UnitFactors& lengths) {
  const Header& header = table.header;
  for (const TextRecord& record : table.others) {
    if (record.line <= header.line || record.line > table.rows[0].line) continue;
    const bool is_comment = is_marked(record.text);
    Fields units =
        is_comment ? fields_of(unmarked(record.text), header.own_separator) : record.fields;
    if (table.has_labels && count(units) < count(header.names)) units.insert(units.begin(), "");
    const auto is_length = [&](int k) {
      return !field_at(units, k).empty() && lengths.contains(bare_unit(field_at(units, k)));
    };
    const bool may_be_text =
        is_comment || header.by_number || record.text.find('=') != std::string::npos;
    if (may_be_text && !std::ranges::all_of(header.leading, is_length)) continue;
    if (!bare_unit(field_at(units, place)).empty()) return bare_unit(field_at(units, place));
  }
  return "";
}

/// The one unit that the header, the comments and --table-unit allow. Throws BadInput.
std::string unit_of(const TableText& table, const Column& column, int place, const Case& c) {
  const Header& header = table.header;
  const std::string& name = field_at(header.names, place);
  std::string own = bare_unit(name.substr(unit_start(name, column.units)));
  if (own.empty()) own = unit_under_name(table, place, length_units(c));
  if (!column.units.contains("mm") || (column.is_error && !own.empty())) return own;

  const auto word = [](const std::string& text) {
    return normal_spelling(text.substr(0, text.find_first_of(" -_:[(/")));
  };
  DeclaredUnits declared{packed({word(column.name), word(name)}), {"x", "y"}};
  for (const std::string& other : packed(header.names)) declared.others.push_back(word(other));
  if (!column.is_error)
    declared.own.insert(declared.own.end(), {"unit", "units", "length", "lengths", "coordinates",
                                             "positions", "dimensions", "distances"});
  for (const TextRecord& record :
       table.others) {  // of a header with separators, only the label is prose
    const bool has_names = record.text == header.text && header.own_separator != ' ';
    declared.read(record.text.substr(0, has_names ? record.text.find(": ") + 1 : std::string::npos),
                  column.units);
  }
  Fields units = declared.firm;
  if (!own.empty()) units.insert(units.begin(), own);
  if (units.empty() && c.table_unit.empty() && !column.is_error) units = declared.loose;

  const auto factor = [&](const std::string& unit) { return unit_factor(column.units, unit); };
  const bool is_given = !c.table_unit.empty() && !column.is_error;
  std::string unit = is_given ? c.table_unit : field_at(units, 0);
  const auto agrees = [&](const std::string& other) {
    return std::abs(factor(other) / factor(unit) - 1) < 1e-9;
  };
  const auto other = std::ranges::find_if(units, [&](const std::string& one) {
    return !agrees(one) && !std::isnan(factor(one) + factor(unit));
  });
  if (other == units.end() || (is_given && std::ranges::any_of(units, agrees))) return unit;
  throw BadInput("column " + column.name + ": the table gives the unit '" + *other + "', but " +
                 (is_given ? "--table-unit is " + unit + "; leave that out, or mend the table"
                           : "also '" + unit + "'; choose one with --table-unit"));
}

double value_in(const TextRecord& row, int place, double factor, const Column& column) try {
  const std::string& field = field_at(row.fields, place);
  if (is_not_known(field) && column.optional) return unknown;
  if (is_not_known(field)) throw BadInput("the value is missing");
  const double value =
      factor * parse_number(field.size() > longest_field ? shown(field) : with_point(field));
  if (std::isinf(value)) throw BadInput("the value is too large");
  return value;
} catch (const BadInput& error) {
  throw BadLine(row.line, "column " + column.name + ": " + error.what());
}

/// Fills in the values, and says where each column was found and in which unit.
std::string read_values(const TableText& table, const std::vector<Column>& columns, const Case& c,
                        Matrix& values) {
  const Header& header = table.header;
  values.setConstant(count(table.rows), count(columns), unknown);
  Fields sources;
  std::set<int> used;
  std::string unit;
  for (int k = 0; k < count(columns); ++k) {
    const Column& column = columns[k];
    const std::vector<int> places = header.places(column);
    if (places.size() > 1)
      throw BadLine(header.line, "two columns are named " + column.name +
                                     "; choose one by its number, with --columns");
    const int place = places.empty() ? count(header.names) : places[0];
    if (place >= count(header.names) || !used.insert(place).second) {
      if (column.optional && column.chosen.empty()) continue;
      throw BadLine(header.line, "the header has no column " + column.name +
                                     (column.chosen.empty() ? "" : "=" + column.chosen) +
                                     "; give it one of its own, as in --columns " + column.name +
                                     "=NAME");
    }
    if (std::string own = unit_of(table, column, place, c); !own.empty() || !column.is_error)
      unit = own;
    const double factor = unit_factor(column.units, unit);
    const std::string& name = header.names[place];
    const std::string source = column.name + " from column " + std::to_string(place + 1) +
                               (name.empty() || name == column.name ? "" : " " + shown(name));
    if (std::isnan(factor) && column.is_error) {  // such as "error (%)"
      sources.push_back("no " + source + ", as its unit is no length");
      continue;
    }
    if (std::isnan(factor)) {
      throw BadLine(header.line, "column " + column.name + ": efs cannot convert the unit " +
                                     shown(unit) +
                                     "; give the size of a length's unit, as in --table-unit "
                                     "0.05mm, and other values in SI or the scaled units");
    }
    const bool is_length = column.units.contains("mm");
    sources.push_back(source + (!unit.empty() ? " in " + unit
                                : is_length
                                    ? " in units of " + short_text(100 * c.length_unit) + " cm"
                                    : ""));
    for (int i = 0; i < count(table.rows); ++i)
      values(i, k) = value_in(table.rows[i], place, factor, column);
  }
  return joined(sources, ", ");
}

/// The lines under the header that are no rows.
std::string lines_passed_over(const TableText& table) {
  constexpr int most_listed = 10;
  std::string list;
  int passed = 0;
  for (const TextRecord& record : table.others) {
    if (record.line <= table.header.line || ++passed > most_listed) continue;
    list += (passed == 1 ? "; lines passed over: " : ", ") + std::to_string(record.line);
  }
  return list +
         (passed > most_listed ? " and " + std::to_string(passed - most_listed) + " more" : "");
}

}  // namespace

std::map<std::string, std::string> chosen_columns(const Case& c) {
  Fields known{"x", "y", "error", "y_area", "error_area"};
  known.insert(known.end(), moment_names.begin(), moment_names.end());
  std::map<std::string, std::string> chosen;
  for (const std::string& pair : packed(fields_of(c.columns, ','))) {
    const std::size_t equals = std::min(pair.find('='), pair.size());
    const auto name =
        std::ranges::find(known, normal_spelling(trimmed(pair.substr(0, equals))), normal_spelling);
    const std::string source = fields_of(pair.substr(std::min(equals + 1, pair.size())), '\n')[0];
    if (name == known.end() || source.find_first_not_of('0') == std::string::npos ||
        !chosen.emplace(*name, source).second) {
      throw BadInput(
          "--columns: " + shown(pair) +
          " is not like x=NAME or x=1. Numbers start at 1, and each of these may be given once: " +
          joined(known, ", "));
    }
  }
  return chosen;
}

Numbers read_columns(const std::string& bytes, const std::string& file_name,
                     std::vector<Column> columns, const Case& c, const Log& log, int most_rows) {
  std::map<std::string, std::string> chosen = chosen_columns(c);
  for (Column& column : columns) column.chosen = chosen[column.name];
  try {
    const BadInput too_long("it may have at most " + std::to_string(most_rows) + " rows");
    const int most_lines = 4 * (most_rows + most_titles);  // with room for comments and empty lines
    if (std::ranges::count(bytes, '\n') > most_lines) throw BadInput(too_long);
    if (bytes.empty()) throw BadInput("it is empty");
    const std::string text = plain_spaces(decoded_text(bytes), true);
    if (std::ranges::count(text, '\n') > most_lines) throw BadInput(too_long);
    const TableText table = table_in(text, columns);
    if (count(table.rows) > most_rows) throw BadInput(too_long);

    Numbers numbers;
    const std::string sources = read_values(table, columns, c, numbers.values);
    for (const TextRecord& row : table.rows) numbers.lines.push_back(row.line);
    if (log) {
      log("Read " + file_name + ": " + std::to_string(count(table.rows)) +
          (count(table.rows) == 1 ? " row" : " rows") + " from lines " +
          std::to_string(numbers.lines[0]) + " to " + std::to_string(numbers.lines.back()) + "; " +
          sources + lines_passed_over(table));
    }
    return numbers;
  } catch (const BadInput& error) {
    const auto* const bad = dynamic_cast<const BadLine*>(&error);
    throw BadInput(file_name +
                   (bad != nullptr && bad->line > 0 ? ":" + std::to_string(bad->line) : "") + ": " +
                   error.what());
  }
}

}  // namespace efs
