// Which unit a table gives for a column: in its name, in a row under it, or in a comment.
#include "io/tables/table_units.hpp"

#include "io/tables/unit_remarks.hpp"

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

/// A weak claim counts only if nothing else gives a unit, not even --table-unit.
Fields stated_units(const TableText& table, const Column& column, int place, bool is_given) {
  Fields units = units_in_name(table.header.names[place], column.units);
  if (units.empty()) units = {unit_under_name(table, place)};
  std::erase(units, "");
  const std::vector<UnitRemark> remarks = unit_remarks(table, column, place);
  for (const Claim claim : {Claim::firm, Claim::weak}) {
    for (const UnitRemark& remark : remarks) {
      if (remark.claim == claim) units.push_back(remark.unit);
    }
    if (!units.empty() || is_given) break;
  }
  return units;
}

/// Whether errors are in the unit of their values: they name none or the same, or they are in
/// pixels, whose size only --table-unit can have given.
bool shares_unit(const Fields& stated, const ColumnUnit& values, const UnitFactors& units) {
  const std::string& of_values = field_at(values.stated, 0);
  if (stated.empty() || stated[0] == of_values) return true;
  return is_pixel(stated[0]) && !values.name.empty() &&
         (of_values.empty() || std::isnan(unit_factor(units, of_values)));
}

}  // namespace

ColumnUnit unit_of(const TableText& table, const Column& column, int place,
                   std::map<std::string, std::string> given, const ColumnUnit& values) {
  const std::string for_all = column.is_length() && !column.is_error() ? given[""] : "";
  const Fields stated = stated_units(table, column, place, !for_all.empty());
  for (const std::string& name : {column.name, column.name.substr(0, column.name.find("_area"))}) {
    if (!given[name].empty()) return {given[name], stated};
  }
  if (column.is_error() && shares_unit(stated, values, column.units)) return values;

  // A unit for all lengths may choose among the table's, or give the size of one that has none.
  const std::string unit = for_all.empty() ? field_at(stated, 0) : for_all;
  const auto mismatch = [&](const std::string& other) {
    return std::abs(unit_factor(column.units, other) / unit_factor(column.units, unit) - 1);
  };
  const auto other = std::ranges::find_if(stated, [&](auto& one) { return mismatch(one) > 1e-9; });
  const bool is_chosen = !for_all.empty() && std::ranges::any_of(stated, [&](auto& one) {
    return mismatch(one) <= 1e-9;
  });
  if (other == stated.end() || is_chosen) return {unit, stated};
  throw BadInput("column " + column.name + ": the table gives the unit '" + *other + "', but " +
                 (for_all.empty() ? "also '" + unit + "'" : "--table-unit is " + unit) +
                 "; give single columns their units, as in --table-unit " + column.name + "=" +
                 *other);
}

}  // namespace efs
