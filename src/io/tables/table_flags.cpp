#include "io/tables/table_flags.hpp"

#include "io/case/keys.hpp"
#include "io/tables/unit_names.hpp"
#include "paper/2b_averaging/statistics.hpp"

namespace efs {
namespace {

Fields column_names() {
  Fields names{"x", "y", "error", "y_area", "error_area", "T"};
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

std::map<std::string, std::string> chosen_columns(const std::string& text, const std::string& key) {
  Fields names = column_names();
  names.emplace_back("from");
  std::map<std::string, std::string> chosen;
  for (const std::string& pair : fields_of(text, ',')) {
    if (pair.empty()) continue;
    const auto [name, source] = name_and_value(pair, names);
    const bool is_valid = !name.empty() && source.find_first_not_of('0') != std::string::npos &&
                          (name != "from" || is_place(source));
    if (is_valid && chosen.emplace(name, source).second) continue;
    throw BadInput("--" + key + ": " + shown(pair) +
                   " is not like x=NAME, x=1 or from=LINE. Numbers start at 1, and each of these "
                   "may be given once: " +
                   joined(names, ", "));
  }
  return chosen;
}

std::map<std::string, std::string> given_units(const std::string& text, const std::string& key) {
  std::map<std::string, std::string> given;
  for (const std::string& pair : fields_of(normal_spelling(text), ',')) {
    if (pair.empty()) continue;
    const auto [name, unit] = name_and_value(pair, column_names());
    const bool is_bare_speed = name.empty() && std::isnan(unit_factor(length_units({}), unit));
    const std::string columns = is_bare_speed ? "speeds" : name.empty() ? "lengths" : name;
    if (unit.empty() ||
        std::isnan(unit_factor(units_of_column(is_bare_speed ? "u" : name, {}), unit))) {
      throw BadInput(
          "--" + key + ": " + shown(pair) +
          " is not a unit of length or speed, such as m, mm, um, in, 0.05mm or mm/s, nor "
          "that of a single column, as in x=um,y=0.1nm,u=mm/s,uu=m2/s2,p=Pa");
    }
    if (!given.emplace(columns, unit).second)
      throw BadInput("--" + key + ": " + shown(text) + " gives two units for the same column");
  }
  return given;
}

}  // namespace

TableFlags::TableFlags(const Case& c, const std::string& kind) {
  const auto value = [&](const std::string& key) {
    const Key* const found = find_key(key);
    return found == nullptr ? "" : c.*std::get<std::string Case::*>(found->member);
  };
  const std::string columns_key = value(kind + "-columns").empty() ? "columns" : kind + "-columns";
  columns = chosen_columns(value(columns_key), columns_key);
  units = given_units(value(kind + "-unit"), kind + "-unit");
  units.merge(given_units(c.table_unit, "table-unit"));
}

void check_table_keys(const Case& c) {
  for (const char* kind : {"", "line", "flow", "heat"}) std::ignore = TableFlags(c, kind);
}

}  // namespace efs
