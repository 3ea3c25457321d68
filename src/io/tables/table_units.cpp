#include "io/tables/table_units.hpp"

namespace efs {
namespace {

/// From a row of units between the header and the rows. A line that may be prose is one only if it
/// has lengths under x and y.
std::string unit_under_name(const TableText& table, int place) {
  const Header& header = table.header;
  const UnitFactors lengths = length_units({});
  for (const TextRecord& record : table.others) {
    if (record.line <= header.line || record.line > table.rows[0].line ||
        header.is_row(record.fields))
      continue;
    const bool may_be_prose = is_marked(record.text) || header.by_number ||
                              record.text.find('=') != std::string::npos ||
                              count(record.fields) == 1;
    for (const char separator : {header.separator, header.own_separator}) {
      Fields units = fields_of(unmarked(record.text), separator);
      if (header.has_labels && count(units) < count(header.names)) units.insert(units.begin(), "");
      const auto unit = [&](int k) { return bare_unit(field_at(units, k)); };
      const auto is_length = [&](int k) {
        return !field_at(units, k).empty() && lengths.contains(unit(k));
      };
      if (!may_be_prose || std::ranges::all_of(header.leading, is_length)) {
        if (!unit(place).empty()) return unit(place);
        break;
      }
    }
  }
  return "";
}

/// In lower case. Brackets and punctuation become ",", but for the semicolon.
Fields words_in(std::string_view comment) {
  std::string spaced;
  for (const char& letter : comment) {
    const bool is_hyphen = letter == '-' && &letter != &comment.back() && (&letter)[1] > '9';
    const bool is_mark = std::string_view("[](),:=|\"'\t\n").find(letter) != std::string::npos;
    if (is_mark || letter == ';')
      spaced += is_mark ? " , " : " ; ";
    else
      spaced += is_hyphen || letter == '_' ? ' ' : letter;
  }
  return split(normal_spelling(spaced), ' ');
}

/// How many words from the k-th on make a unit, as "m s^-1" does with two; 0 if none do.
int unit_length(const Fields& words, int k, const UnitFactors& units) {
  constexpr int longest = 3;  // as in "mm per second"
  const std::string& next = field_at(words, k + 1);
  if (words[k] == "in" && !next.empty() && next != "," && next != ";") return 0;  // a preposition
  int length = std::min(longest, count(words) - k);
  while (length > 0 && !is_unit(joined({&words[k], &words[k] + length}, " "), units)) --length;
  return length;
}

}  // namespace

ColumnUnit firm_unit(const TableText& table, const Column& column, int place,
                     std::map<std::string, std::string> given) {
  const Fields in_name = units_in_name(table.header.names[place], column.units);
  const std::string stated = in_name.empty() ? unit_under_name(table, place) : in_name[0];
  for (const std::string& name : {column.name, column.name.substr(0, column.name.find("_area"))}) {
    if (!given[name].empty()) return {given[name], stated, true};
  }
  // A unit for all such columns may give the size of one that has none, such as a pixel.
  const std::string all = column.is_speed() ? "speeds" : column.is_length() ? "lengths" : "";
  const std::string unit = given[all].empty() || column.is_error() ? stated : given[all];
  for (const std::string& other : {stated, field_at(in_name, 1)}) {
    const double ratio = unit_factor(column.units, other) / unit_factor(column.units, unit);
    if (other.empty() || !(std::abs(ratio - 1) > 1e-9)) continue;
    throw BadInput(
        joined({"column ", column.name, ": the table gives the unit '", other, "', but ",
                unit == stated ? "also " : "--table-unit is ", unit,
                "; give single columns their units, as in --table-unit ", column.name, "=", other},
               ""));
  }
  return {unit, stated, !unit.empty()};
}

std::vector<UnitMention> unit_mentions(const TableText& table) {
  constexpr int most_words = 100000;  // it bounds the time that a file of prose takes
  UnitFactors units;
  for (const char* name : {"x", "u", "p"}) units.merge(units_of_column(name, {}));
  std::vector<UnitMention> mentions;
  for (int seen = 0; const TextRecord& record : table.others) {
    Fields words = words_in(unmarked(record.text));
    std::erase(words, "");
    if ((seen += count(words)) > most_words) break;
    const bool defines_unit = joined(words, " ").find("unit") != std::string::npos;
    for (int start = 0, k = 0; k < count(words); ++k) {
      if (words[k] == ";") start = k + 1;
      const int length = unit_length(words, k, units);
      if (length == 0) continue;
      const int first = is_number(field_at(words, k - 1)) ? k - 1 : k;
      if (first == k || defines_unit) {
        mentions.push_back(
            {joined({&words[first], &words[k] + length}, " "), {&words[start], &words[k]}});
      }
      start = k + length;
      k = start - 1;
    }
  }
  return mentions;
}

}  // namespace efs
