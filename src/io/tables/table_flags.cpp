#include "io/tables/table_flags.hpp"

#include "io/tables/unit_names.hpp"
#include "paper/2b_averaging/statistics.hpp"

namespace efs {
namespace {

Fields column_names() {
  Fields names{"x", "y", "error", "y_area", "error_area"};
  names.insert(names.end(), moment_names.begin(), moment_names.end());
  return names;
}

/// Of "x=3", where x is one of the names, in any spelling. Else an empty name, and all the text.
std::pair<std::string, std::string> name_and_value(const std::string& text, const Fields& names) {
  const std::size_t equals = text.find('=');
  const auto name =
      std::ranges::find(names, normal_spelling(trimmed(text.substr(0, equals))), normal_spelling);
  if (equals == std::string::npos || name == names.end()) return {"", text};
  return {*name, fields_of(text.substr(equals + 1), '\n')[0]};
}

}  // namespace

std::map<std::string, std::string> chosen_columns(const Case& c) {
  Fields names = column_names();
  names.emplace_back("from");
  std::map<std::string, std::string> chosen;
  for (const std::string& pair : fields_of(c.columns, ',')) {
    if (pair.empty()) continue;
    const auto [name, source] = name_and_value(pair, names);
    const bool is_valid = !name.empty() && source.find_first_not_of('0') != std::string::npos &&
                          (name != "from" || is_place(source));
    if (is_valid && chosen.emplace(name, source).second) continue;
    throw BadInput("--columns: " + shown(pair) +
                   " is not like x=NAME, x=1 or from=LINE. Numbers start at 1, and each of these "
                   "may be given once: " +
                   joined(names, ", "));
  }
  return chosen;
}

std::map<std::string, std::string> given_units(const std::string& table_unit) {
  std::map<std::string, std::string> given;
  for (const std::string& pair : fields_of(normal_spelling(table_unit), ',')) {
    if (pair.empty()) continue;
    const auto [name, unit] = name_and_value(pair, column_names());
    const UnitFactors units = units_of_column(name, {});
    if (unit.empty() || std::isnan(unit_factor(units, unit))) {
      throw BadInput(shown(pair) +
                     (units.contains("mm")
                          ? " is not a unit of length, such as m, cm, mm, um, in or 0.05mm"
                          : " is not a unit of that column") +
                     "; single columns take theirs as in x=um,y=0.1nm,u=mm/s,uu=m2/s2,p=Pa");
    }
    if (!given.emplace(name, unit).second)
      throw BadInput(shown(table_unit) + " gives two units for the same column");
  }
  return given;
}

void check_table_keys(const Case& c) try {
  given_units(c.table_unit);
} catch (const BadInput& error) {
  throw BadInput(std::string("--table-unit: ") + error.what());
}

}  // namespace efs
