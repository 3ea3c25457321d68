#include "io/tables/columns.hpp"

#include "base/encoding.hpp"
#include "io/case/keys.hpp"
#include "io/tables/table_units.hpp"
#include "io/tables/unit_remarks.hpp"

namespace efs {
namespace {

/// Where a column is read from.
struct Source {
  const Column* column;
  int place = -1;  // as for errors that the table does not have
  ColumnUnit unit{};
  double factor = unknown;  // to the scaled units

  [[nodiscard]] bool is_read() const { return !std::isnan(factor); }
};

[[noreturn]] void refuse(const std::string& file_name, const BadInput& error) {
  const auto* const bad = dynamic_cast<const BadLine*>(&error);
  const std::string line = bad != nullptr && bad->line > 0 ? ":" + std::to_string(bad->line) : "";
  throw BadInput(file_name + line + ": " + error.what());
}

Source source_of(const TableText& table, const Column& column, const std::vector<Source>& earlier,
                 const std::map<std::string, std::string>& given_units) {
  const Header& header = table.header;
  const std::vector<int> places = header.places(column);
  if (places.size() > 1) {
    throw BadLine(header.line, "two columns are named " + column.asked() +
                                   "; choose one by its number, as in --columns " + column.name +
                                   "=" + std::to_string(places[0] + 1));
  }
  if (places.empty() || places[0] >= count(header.names) ||
      std::ranges::count(earlier, places[0], &Source::place) > 0) {
    if (column.is_error() && (column.chosen.empty() || column.chosen == "none")) return {&column};
    throw BadLine(header.line, "the header has no column " + column.asked() +
                                   "; give it one of its own, as in --columns " + column.name +
                                   "=NAME");
  }
  const ColumnUnit unit = unit_of(table, column, places[0], given_units,
                                  earlier.empty() ? ColumnUnit{} : earlier.back().unit);
  const double factor = unit_factor(column.units, unit.name);
  if (!std::isnan(factor) || column.is_error()) return {&column, places[0], unit, factor};
  throw BadLine(
      header.line,
      "column " + column.name + ": efs cannot convert the unit " + shown(unit.name) +
          "; give its size, as in --table-unit " +
          (column.is_length()
               ? "0.05mm, or for this column alone, " + column.name + "=0.05mm"
               : column.name + "=UNIT, with a unit such as 0.5m/s, m2/s2, 1000Pa or scaled"));
}

/// NaN if the row has none.
double value_in(const TextRecord& row, const Source& source) try {
  const std::string& field = field_at(row.fields, source.place);
  if (!source.is_read() || is_not_known(field)) return unknown;
  const double value =
      source.factor * parse_number(field.size() > longest_field ? shown(field) : with_point(field));
  if (std::isinf(value)) throw BadInput("the value is too large");
  if (value < 0 && source.column->is_error())
    throw BadInput("an error cannot be negative, but this one is " + field +
                   "; write NA if it is not known");
  return value;
} catch (const BadInput& error) {
  const std::string& name = source.column->name;
  throw BadLine(
      row.line,
      "column " + name + ": " + error.what() +
          (source.column->is_error() ? ". --columns " + name + "=none leaves the errors out" : ""));
}

/// Of the complete rows. The lines of the others are added to `incomplete`.
Numbers numbers_in(const TableText& table, const std::vector<Source>& sources, Fields& incomplete) {
  Numbers numbers{Matrix(count(table.rows), count(sources)), {}};
  for (const TextRecord& row : table.rows) {
    bool is_complete = true;
    for (int k = 0; k < count(sources); ++k) {
      const bool is_error = sources[k].column->is_error();
      const double value = is_error && !is_complete ? unknown : value_in(row, sources[k]);
      numbers.values(count(numbers.lines), k) = value;
      is_complete &= is_error || !std::isnan(value);
    }
    if (is_complete)
      numbers.lines.push_back(row.line);
    else
      incomplete.push_back(std::to_string(row.line));
  }
  numbers.values.conservativeResize(count(numbers.lines), Eigen::NoChange);
  return numbers;
}

std::string rows_text(int rows) { return std::to_string(rows) + (rows == 1 ? " row" : " rows"); }

/// The title and the first few items; empty if there are none.
std::string listed(const std::string& title, Fields items) {
  constexpr int most_listed = 10;
  const int more = count(items) - most_listed;
  if (more > 0) items.resize(most_listed);
  return (items.empty() ? "" : title) + joined(items, ", ") +
         (more > 0 ? " and " + std::to_string(more) + " more" : "");
}

/// Which columns were read in which unit, and which were not.
std::string note_on_columns(const Header& header, const std::vector<Source>& sources,
                            double length_unit) {
  const auto title = [&](int place, const std::string& known_as) {
    const std::string& name = header.names[place];
    return std::to_string(place + 1) + (name.empty() || name == known_as ? "" : " " + shown(name));
  };
  Fields read;
  std::string dropped;
  for (const Source& source : sources) {
    if (source.place < 0) continue;
    const std::string& name = source.column->name;
    const std::string from = " from column " + title(source.place, name);
    const std::string scaled =
        source.column->is_length() ? " in units of " + short_text(100 * length_unit) + " cm" : "";
    if (source.is_read()) {
      read.push_back(
          joined({name, from, source.unit.name.empty() ? scaled : " in " + source.unit.name}, ""));
    } else {  // such as "error (%)"
      dropped = joined({"; no ", name, from, ", as its unit is no known length (see --table-unit ",
                        name, "=UNIT)"},
                       "");
    }
  }
  Fields unused;
  for (int place = 0; place < count(header.names); ++place) {
    if (std::ranges::count(sources, place, &Source::place) == 0) unused.push_back(title(place, ""));
  }
  return joined(read, ", ") + dropped + listed("; columns not used: ", unused);
}

/// The lines under the header that are no rows, and units that were not taken for a column without
/// one.
std::string note_on_others(const TableText& table, const Source& first) {
  Fields lines;
  for (const TextRecord& record : table.others) {
    if (record.line > table.header.line) lines.push_back(std::to_string(record.line));
  }
  Fields units;
  if (first.unit.name.empty()) {
    for (const UnitRemark& remark : unit_remarks(table, *first.column, first.place))
      units.push_back(shown(remark.unit) + " in line " + std::to_string(remark.line));
  }
  return listed("; lines passed over: ", lines) +
         listed("; not taken for the table's unit (see --table-unit): ", units);
}

}  // namespace

TableFile::TableFile(const std::string& bytes, std::string file_name, std::vector<Column> columns,
                     const Case& c, int most_rows)
    : file_name_(std::move(file_name)),
      columns_(std::move(columns)),
      given_units_(given_units(c.table_unit)),
      length_unit_(c.length_unit) {
  std::map<std::string, std::string> chosen = chosen_columns(c);
  for (Column& column : columns_) column.chosen = chosen[column.name];
  try {
    const std::string too_long = "it may have at most " + rows_text(most_rows);
    const int most_lines = 4 * (most_rows + most_titles);  // with room for comments and empty lines
    if (std::max(std::ranges::count(bytes, '\n'), std::ranges::count(bytes, '\r')) > most_lines)
      throw BadInput(too_long);
    if (bytes.empty()) throw BadInput("it is empty");
    text_ = plain_spaces(decoded_text(bytes), true);
    table_ = table_in(text_, columns_, chosen.contains("from") ? std::stoi(chosen["from"]) : 0);
    if (count(table_.rows) > most_rows) throw BadInput(too_long);
  } catch (const BadInput& error) {
    refuse(file_name_, error);
  }
}

const Column& TableFile::column(const std::string& name) const {
  return columns_.at(std::ranges::find(columns_, name, &Column::name) - columns_.begin());
}

bool TableFile::has_name(const std::string& name) const {
  return !table_.header.places({name, column(name).units}).empty();
}

int TableFile::place_of(const std::string& name) const {
  for (const int place : table_.header.places(column(name))) {
    const auto has_value = [&](const TextRecord& row) {
      return !is_not_known(field_at(row.fields, place));
    };
    if (std::ranges::any_of(table_.rows, has_value)) return place;
  }
  return -1;
}

Numbers TableFile::read(const Fields& names, const Log& log) const try {
  std::vector<Source> sources;
  for (const std::string& name : names)
    sources.push_back(source_of(table_, column(name), sources, given_units_));
  Fields incomplete;
  Numbers numbers = numbers_in(table_, sources, incomplete);
  const std::string columns = note_on_columns(table_.header, sources, length_unit_);
  if (numbers.lines.empty()) {
    throw BadLine(table_.rows[0].line,
                  "every row lacks a value, with " + columns + "; --columns chooses other columns");
  }
  if (log) {
    log("Read " + file_name_ + ": " + rows_text(count(numbers.lines)) + " from lines " +
        std::to_string(numbers.lines[0]) + " to " + std::to_string(numbers.lines.back()) + "; " +
        columns +
        listed("; " + rows_text(count(incomplete)) + " passed over for a missing value: line ",
               incomplete) +
        note_on_others(table_, sources[0]));
  }
  return numbers;
} catch (const BadInput& error) {
  refuse(file_name_, error);
}

Numbers read_columns(const std::string& bytes, const std::string& file_name,
                     const std::vector<Column>& columns, const Case& c, const Log& log,
                     int most_rows) {
  Fields names;
  std::ranges::transform(columns, std::back_inserter(names), &Column::name);
  return TableFile(bytes, file_name, columns, c, most_rows).read(names, log);
}

}  // namespace efs
