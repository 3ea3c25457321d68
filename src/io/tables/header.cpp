#include "io/tables/header.hpp"

namespace efs {
namespace {

Fields names_in(std::string_view text, char separator) {
  Fields names;
  for (const std::string& field : fields_of(text, separator)) {
    // Between spaces, "x [ cm ]" and "x / cm" are still one name each.
    const bool is_unit = separator == ' ' && !names.empty() &&
                         (field.find_first_of("[(/])") == 0 || names.back().ends_with('/') ||
                          names.back().ends_with('['));
    if (!is_unit) names.emplace_back();
    names.back() += field;
  }
  return names;
}

/// The text after a preface such as "columns:" or "VARIABLES =".
std::string_view without_preface(std::string_view text) {
  std::size_t end = std::min(text.find(": "), text.find('='));
  if (normal_spelling(std::string(text.substr(0, 8))) == "columns ")
    end = std::min(text.find_first_not_of(" :=", 7), text.size()) - 1;
  return text.substr(end < text.find_first_of(";\t|,\"[(") ? end + 1 : 0);
}

/// "y against x" is a title. Where --columns gives numbers, any line may be the header, but for one
/// of numbers, missing values or units, or a remark such as "gap in mm".
bool may_be_header(const Header& header, const UnitFactors& units) {
  if (header.by_number) {
    return count(header.names) > 1 && !has_number(header.names) &&
           !header.is_incomplete_row(header.names) && !units.contains(bare_unit(header.names[1])) &&
           std::ranges::count(header.names, "in") == 0;
  }
  const std::string& between = field_at(header.names, (header.leading[0] + header.leading[1]) / 2);
  return std::ranges::count(Fields{"and", "against", "versus", "vs", "vs."}, between) == 0;
}

}  // namespace

std::vector<int> Header::places(const Column& column) const {
  if (is_place(column.chosen)) return {std::stoi(column.chosen) - 1};
  const auto spelling = [](std::string name) {
    std::ranges::replace(name, ' ', '-');
    return normal_spelling(name);
  };
  const std::string wanted = spelling(column.asked());
  std::array<std::vector<int>, 3> found;  // as it was chosen, bare, and with a unit
  for (int k = 0; k < count(names); ++k) {
    if (spelling(names[k].substr(0, wanted.size())) != wanted) continue;
    if (names[k] == column.chosen) found[0].push_back(k);
    if (names[k].size() == wanted.size()) found[1].push_back(k);
    if (is_unit_ending(names[k].substr(wanted.size()), column.units)) found[2].push_back(k);
  }
  return found[!found[0].empty() ? 0 : !found[1].empty() ? 1 : 2];
}

bool Header::locate(const std::vector<Column>& columns) {
  const auto second = std::ranges::find_if(columns, [&](const Column& column) {
    return column.name.starts_with('y') && (!column.chosen.empty() || !places(column).empty());
  });
  if (second == columns.end() || places(columns[0]).empty() || places(*second).empty())
    return false;
  leading = {places(columns[0])[0], places(*second)[0]};
  by_number = is_whole_number(columns[0].chosen) && is_whole_number(second->chosen);
  has_units = std::ranges::all_of(leading, [&](int place) {
    const Fields units = units_in_name(field_at(names, place), columns[0].units);
    return !field_at(units, 0).empty() && columns[0].units.contains(units[0]);
  });
  return true;
}

bool Header::is_incomplete_row(const Fields& fields) const {
  const std::string& first = field_at(fields, leading[0]);
  const std::string& second = field_at(fields, leading[1]);
  const auto is_value = [](const std::string& field) {
    return is_number(field) || is_not_known(field);
  };
  // Dashes alone may be a rule, or a row of units.
  return !is_row(fields) && is_value(first) && is_value(second) &&
         (first + second).find_first_of("0123456789#nN") != std::string::npos;
}

bool Header::matches(const Fields& fields) const {
  // Runs of blanks show no empty field, so without names a short row cannot be placed.
  const int fewest = line == 0 && is_run(separator) ? count(names) : filled(names);
  return count(fields) >= fewest && filled(fields) <= count(names) &&
         (!has_labels || may_be_label(fields[0]));
}

std::optional<Header> as_header(const TextRecord& record, const std::vector<Column>& columns) {
  for (const auto names : {without_preface(unmarked(record.text)), unmarked(record.text)}) {
    for (const char separator : separators) {
      Header header{record.line, record.text, names_in(names, separator), separator};
      if (header.locate(columns) && may_be_header(header, columns[0].units)) return header;
    }
  }
  return std::nullopt;
}

}  // namespace efs
