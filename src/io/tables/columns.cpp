#include "io/tables/columns.hpp"

#include <set>

#include "base/encoding.hpp"
#include "io/case/keys.hpp"
#include "paper/2b_averaging/statistics.hpp"

namespace efs {
namespace {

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
    const auto refuse = [&](const std::string& cause) { throw BadLine(header.line, cause); };
    const std::vector<int> places = header.places(column);
    if (places.size() > 1)
      refuse("two columns are named " + column.name + "; choose one by its number, with --columns");
    if (places.empty() || places[0] >= count(header.names) || !used.insert(places[0]).second) {
      if (column.optional && column.chosen.empty()) continue;
      refuse("the header has no column " + column.asked() +
             "; give it one of its own, as in --columns " + column.name + "=NAME");
    }
    const int place = places[0];
    const std::string& name = header.names[place];
    const std::string source = column.name + " from column " + std::to_string(place + 1) +
                               (name.empty() || name == column.name ? "" : " " + shown(name));
    const std::string own_unit = unit_of(table, column, place, c.table_unit);
    if (!own_unit.empty() || !column.is_error) unit = own_unit;
    const double factor = unit_factor(column.units, unit);
    if (std::isnan(factor) && column.is_error) {  // such as "error (%)"
      sources.push_back("no " + source + ", as its unit is no length");
      continue;
    }
    if (std::isnan(factor)) {
      refuse("column " + column.name + ": efs cannot convert the unit " + shown(unit) +
             "; give the size of a length's unit, as in --table-unit 0.05mm, and other values in "
             "SI or the scaled units");
    }
    const std::string scaled =
        column.is_length() ? " in units of " + short_text(100 * c.length_unit) + " cm" : "";
    sources.push_back(source);
    sources.back() += unit.empty() ? scaled : " in " + unit;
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
  for (const std::string& pair : fields_of(c.columns, ',')) {
    if (pair.empty()) continue;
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
    if (std::max(std::ranges::count(bytes, '\n'), std::ranges::count(bytes, '\r')) > most_lines)
      throw BadInput(too_long);
    if (bytes.empty()) throw BadInput("it is empty");
    const std::string text = plain_spaces(decoded_text(bytes), true);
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
