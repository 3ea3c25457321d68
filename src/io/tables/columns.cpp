#include "io/tables/columns.hpp"

#include "base/encoding.hpp"
#include "base/interrupt.hpp"
#include "io/case/settings.hpp"

namespace efs {
namespace {

/// Decoding is slow, but for plain ASCII. So it is done in pieces, and Windows' line ends go first.
std::string text_of(const std::string& bytes) {
  constexpr std::size_t piece_size = 1 << 16;
  if (bytes.find('\0') != std::string::npos)
    return plain_spaces(decoded_text(bytes), true);  // wide
  std::string text;
  for (std::size_t start = 0; start < bytes.size();) {
    stop_if_interrupted();
    const std::size_t end = std::min(bytes.find('\n', start + piece_size), bytes.size() - 1) + 1;
    std::string piece;
    for (; start < end; ++start) {
      if (bytes[start] != '\r' || bytes[start + 1] != '\n') piece += bytes[start];
    }
    text += plain_spaces(decoded_text(piece), true);
  }
  return text;
}

Source source_of(const TableText& table, const Column& column, const std::vector<Source>& earlier,
                 const TableFlags& flags) {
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
  Source source{&column, places[0], header.names[places[0]],
                firm_unit(table, column, places[0], flags.units)};
  if (!std::isnan(source.factor()) || column.is_error()) return source;
  throw BadLine(header.line,
                "column " + column.name + ": efs cannot convert the unit " +
                    shown(source.unit.name) + "; give its size, as in --table-unit " +
                    (column.is_length() || column.is_speed()
                         ? "0.05mm,2mm/s for all lengths and speeds, or " + column.name +
                               (column.is_speed() ? "=2mm/s" : "=0.05mm") + " for this column"
                         : column.name + "=scaled, if it is already in the case's units"));
}

/// NaN if the row has none. Only x may be as negative as a fill value.
double value_in(const TextRecord& row, const Source& source) try {
  const std::string& field = field_at(row.fields, source.place);
  if (is_not_known(field)) return unknown;
  const double value =
      parse_number(field.size() > longest_field ? shown(field) : with_point(field));
  if (is_fill_value(source.column->name == "x" ? std::abs(value) : value)) return unknown;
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
  for (const Source& source : sources) {
    if (source.place < 0) continue;
    const std::string& name = source.column->name;
    const bool is_read = !std::isnan(source.factor());  // "error (%)" is not
    const std::string unit = !is_read                    ? ", as its unit is no known length"
                             : !source.unit.name.empty() ? " in " + source.unit.name
                             : source.column->is_length()
                                 ? " in units of " + short_text(100 * length_unit) + " cm"
                                 : "";
    read.push_back(
        joined({is_read ? "" : "no ", name, " from column ", title(source.place, name), unit}, ""));
  }
  Fields unused;
  for (int place = 0; place < count(header.names); ++place) {
    if (std::ranges::count(sources, place, &Source::place) == 0) unused.push_back(title(place, ""));
  }
  return joined(read, ", ") + listed("; columns not used: ", unused);
}

}  // namespace

std::string rows_in_lines(const std::vector<int>& lines) {
  Fields numbers(lines.size());
  std::ranges::transform(lines, numbers.begin(), [](int line) { return std::to_string(line); });
  return rows_text(count(lines)) + listed(" (line ", numbers) + ")";
}

TableFile::TableFile(const std::string& bytes, std::string file_name, const Fields& names,
                     const Case& c, TableOptions options, int most_rows)
    : flags(c, options.kind),
      file_name_(std::move(file_name)),
      options_(std::move(options)),
      length_unit_(c.length_unit) {
  std::map<std::string, std::string> chosen = flags.columns;
  for (const std::string& name : names)
    columns_.push_back({name, units_of_column(name, c), chosen[name]});
  try {
    const std::string too_long = "it may have at most " + rows_text(most_rows);
    const int most_lines = 4 * (most_rows + most_titles);  // with room for comments and empty lines
    if (std::max(std::ranges::count(bytes, '\n'), std::ranges::count(bytes, '\r')) > most_lines)
      throw BadInput(too_long);
    if (bytes.empty()) throw BadInput("it is empty");
    text_ = text_of(bytes);
    table_ = table_in(text_, columns_, chosen.contains("from") ? std::stoi(chosen["from"]) : 0);
    if (count(table_.rows) > most_rows) throw BadInput(too_long);
  } catch (const BadInput& error) {
    refuse(error);
  }
  mentions_ = unit_mentions(table_);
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

void TableFile::read(const Fields& names) try {
  for (const std::string& name : names)
    sources_.push_back(source_of(table_, column(name), sources_, flags));
  values.resize(count(table_.rows), count(names));
  for (const TextRecord& row : table_.rows) {
    stop_if_interrupted();
    bool is_complete = true;
    for (int k = 0; k < count(names) && is_complete; ++k) {
      const double value = values(count(lines), k) = value_in(row, sources_[k]);
      is_complete = !std::isnan(value) || sources_[k].column->is_error();
    }
    (is_complete ? lines : incomplete_).push_back(row.line);
  }
  values.conservativeResize(count(lines), Eigen::NoChange);
  if (!lines.empty()) return;
  throw BadLine(table_.rows[0].line, "every row lacks a value, with " +
                                         note_on_columns(table_.header, sources_, length_unit_) +
                                         "; --columns chooses other columns");
} catch (const BadInput& error) {
  refuse(error);
}

std::string TableFile::convert(const std::vector<int>& group, const UnitCheck& check) try {
  const auto scaled = [&](const Vector& factors) -> Matrix {
    stop_if_interrupted();
    return values(Eigen::indexing::all, group) * factors.asDiagonal();
  };
  const UnitChoice choice =
      choose_units(sources_, group, mentions_, flags.units,
                   [&](const Vector& factors) { return check(scaled(factors)); });
  values(Eigen::indexing::all, group) = scaled(choice.factors);
  for (int k = 0; k < count(group); ++k) sources_[group[k]].unit.name = choice.units[k];
  return choice.verdict.doubt;
} catch (const BadInput& error) {
  refuse(error);
}

void TableFile::finish() {
  if (Source& errors = sources_.back(); errors.column->is_error()) {
    errors.unit.name = unit_of_errors(errors, sources_[count(sources_) - 2], mentions_);
    values.rightCols(1) *= errors.factor();
  }
  Fields passed_over;
  for (const TextRecord& record : table_.others) {
    if (record.line > table_.header.line) passed_over.push_back(std::to_string(record.line));
  }
  options_.note("Read " + file_name_ + ": " + rows_text(count(lines)) + " from lines " +
                std::to_string(lines[0]) + " to " + std::to_string(lines.back()) + "; " +
                note_on_columns(table_.header, sources_, length_unit_) +
                (incomplete_.empty()
                     ? ""
                     : "; passed over for a missing value: " + rows_in_lines(incomplete_)) +
                listed("; lines passed over: ", passed_over));
}

std::string TableFile::with_own_flags(std::string text) const {
  for (const std::string flag : {"--columns", "--table-unit"}) {
    const std::string own = "--" + options_.kind + (flag == "--columns" ? "-columns" : "-unit");
    for (auto at = text.find(flag); !options_.kind.empty() && at != std::string::npos;
         at = text.find(flag, at + own.size()))
      text.replace(at, flag.size(), own);
  }
  return text;
}

void TableFile::refuse(const BadInput& error) const {
  const auto* const bad = dynamic_cast<const BadLine*>(&error);
  const std::string line = bad != nullptr && bad->line > 0 ? ":" + std::to_string(bad->line) : "";
  throw BadInput(file_name_ + line + ": " + with_own_flags(error.what()));
}

void TableFile::warn(const std::string& warning) const {
  if (!warning.empty()) options_.warn(file_name_ + ": " + with_own_flags(warning));
}

}  // namespace efs
