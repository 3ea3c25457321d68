// Which unit a table gives for a column: in its name, in a row under it, or in a comment.
#include "io/tables/rows.hpp"

namespace efs {
namespace {

/// From a row of units between the header and the rows. A line that may be prose is one only if it
/// has lengths under x and y.
std::string unit_under_name(const TableText& table, int place) {
  const Header& header = table.header;
  const UnitFactors lengths = length_units({});
  for (const TextRecord& record : table.others) {
    if (record.line <= header.line || record.line > table.rows[0].line) continue;
    const bool may_be_prose =
        is_marked(record.text) || header.by_number || record.text.find('=') != std::string::npos;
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

/// In lower case. "(" stands for any opening bracket, and ":" for any other run of punctuation.
Fields words_in(std::string_view comment) {
  std::string spaced;
  for (const char letter : normal_spelling(std::string(comment))) {
    const auto is = [&](std::string_view letters) {
      return letters.find(letter) != std::string::npos;
    };
    if (is("[("))
      spaced += " ( ";
    else if (is(":=,;|\t)]"))
      spaced += spaced.ends_with(": ") ? "" : " : ";
    else if (!is("\"'"))
      spaced += is("-\n") ? ' ' : letter;
  }
  Fields words = fields_of(spaced, ' ');
  if (!words.empty() && words.back().ends_with('.')) words.back().pop_back();
  return words;
}

/// The units that comments give for a column.
struct DeclaredUnits {
  Fields own;      // the words that stand for the column
  Fields others;   // the names of all the columns
  Fields firm{};   // as in "x and y in mm" or "Length unit: mm"
  Fields loose{};  // with no word on what they measure, as in "The surface (mm)"

  void read(const Fields& words, const UnitFactors& units);
};

void DeclaredUnits::read(const Fields& words, const UnitFactors& units) {
  const auto is = [&](int k, const Fields& list) {
    return std::ranges::count(list, field_at(words, k)) > 0;
  };
  const auto number_at = [&](int k) { return is_number(field_at(words, k)); };
  const Fields unit{"unit", "units"};
  Fields* about = &loose;  // null if the words so far are about another column
  bool of_units = false;   // whether they hold the word "unit"
  for (int k = 0; k < count(words); ++k) {
    if (is(k, own) || (is(k, others) && about != &firm)) about = is(k, own) ? &firm : nullptr;
    of_units |= is(k, unit) && is(k, own);
    const bool is_inch_or_no_word = !is(k, {"in"}) || is(k + 1, {"", ":", "("});
    // After "Units:" any word counts, so that one which is not known is refused.
    const bool is_value = of_units && is(k - 2, unit) && is(k - 1, {":"}) &&
                          k + 1 == count(words) && (k == 2 || is(k - 3, own));
    if (number_at(k) || !(is_value || (units.contains(words[k]) && is_inch_or_no_word))) continue;
    const bool is_multiple =
        number_at(k - 1) && is(k - 2, {"of", ":"}) && is(k - 3, unit);  // in units of 25 mm
    const bool is_announced = is(k - 1, {"in", "("}) ||
                              (about == &firm && is(k - 1, {":", "are", "is"})) ||
                              (of_units && !number_at(k - 1) && !is(k - 1, {"from", "per"}));
    if (!is_multiple && !is_announced) continue;
    const bool is_of_a_quantity =
        !of_units && number_at(k + (is(k + 1, {":"}) ? 2 : 1));  // Depth [mm]: 25
    const bool is_of_a_speed = is(k + 1, {"s", "s^"});
    const bool is_of_another =
        is(k - 1, {"("}) && is(k - 2, others) && !is(k - 2, own) && !is(k - 2, {"y"});
    if (about != nullptr && !is_of_a_quantity && !is_of_a_speed && !is_of_another &&
        !words[k].empty())
      about->push_back((is_multiple ? words[k - 1] + " " : "") + words[k]);
    if (!of_units) about = &loose;
  }
}

DeclaredUnits declared_units(const TableText& table, const Column& column, int place) {
  const Header& header = table.header;
  const auto word = [](const std::string& name) {
    return normal_spelling(name.substr(0, name.find_first_of(" -_:[(/")));
  };
  DeclaredUnits declared{{word(column.name), word(header.names[place])}, {"x", "y"}};
  for (const std::string& name : header.names) declared.others.push_back(word(name));
  if (!column.is_error)
    declared.own.insert(declared.own.end(), {"unit", "units", "length", "lengths", "coordinates",
                                             "positions", "dimensions", "distances"});
  std::erase(declared.own, "");
  std::erase(declared.others, "");
  for (const TextRecord& record : table.others) {
    // Of a header with separators, only the preface is prose.
    const bool has_names = record.text == header.text && header.own_separator != ' ';
    declared.read(
        words_in(record.text.substr(0, has_names ? record.text.find(": ") + 1 : std::string::npos)),
        column.units);
  }
  return declared;
}

}  // namespace

std::string unit_of(const TableText& table, const Column& column, int place,
                    const std::string& given) {
  const std::string& name = table.header.names[place];
  std::string own = bare_unit(name.substr(unit_start(name, column.units)));
  if (own.empty()) own = unit_under_name(table, place);
  if (!column.is_length() || (column.is_error && !own.empty())) return own;

  const DeclaredUnits declared = declared_units(table, column, place);
  Fields units = declared.firm;
  if (!own.empty()) units.insert(units.begin(), own);
  if (units.empty() && given.empty() && !column.is_error) units = declared.loose;

  // The flag may choose among the table's units, or give the size of one that efs does not know.
  const bool is_given = !given.empty() && !column.is_error;
  std::string unit = is_given ? given : field_at(units, 0);
  const auto mismatch = [&](const std::string& other) {
    return std::abs(unit_factor(column.units, other) / unit_factor(column.units, unit) - 1);
  };
  const auto other =
      std::ranges::find_if(units, [&](const auto& one) { return mismatch(one) > 1e-9; });
  const bool is_chosen = is_given && std::ranges::any_of(units, [&](const auto& one) {
                           return mismatch(one) <= 1e-9;
                         });
  if (other == units.end() || is_chosen) return unit;
  throw BadInput("column " + column.name + ": the table gives the unit '" + *other + "', but " +
                 (is_given ? "--table-unit is " + unit + "; leave that out, or mend the table"
                           : "also '" + unit + "'; choose one with --table-unit"));
}

}  // namespace efs
