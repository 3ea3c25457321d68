#include "io/input/header.hpp"

#include <algorithm>
#include <optional>

#include "io/input/settings.hpp"
#include "numerics/text.hpp"
#include "numerics/types.hpp"

namespace efs {
namespace {

constexpr int longest_preamble = 1000;  // records; it bounds the search in a file that is no table

/// The names in a record, after any comment mark and any label such as "columns: ".
Fields names_in(std::string text, char separator) {
  if (text.starts_with('#') || text.starts_with('%'))
    text.erase(0, text.find_first_not_of("#% \t"));
  const std::size_t label = text.find(": ");
  if (label < text.find_first_of(separators)) text.erase(0, label + 1);
  Fields names;
  for (const std::string& field : fields_of(text, separator)) {
    // Between spaces, "x [cm]" and "x / cm" are still one name each.
    const bool is_unit = separator == ' ' && !names.empty() &&
                         (field.find_first_of("[(/") == 0 || names.back().ends_with('/'));
    if (!is_unit) names.emplace_back();
    names.back() += field;
  }
  return names;
}

/// The places of the first column and of the next that the header names; none if it lacks either.
std::vector<int> leading_places(const Header& header, const std::vector<Column>& columns) {
  const std::vector<int> first = header.places(columns[0]);
  for (int k = 1; k < count(columns) && !first.empty(); ++k) {
    const std::vector<int> other = header.places(columns[k]);
    if (!other.empty()) return {first[0], other[0]};
  }
  return {};
}

bool is_number(const std::string& field) try {
  return std::isfinite(number_in(field));
} catch (const BadInput&) {
  return false;
}

/// The header as it would be if the rows began with `text`; nothing if that has no numbers for it.
std::optional<Header> over_row(Header header, char separator, const std::string& text,
                               const std::vector<Column>& columns) {
  const Fields fields = fields_of(text, separator);
  // Between tabs an empty name is padding, unless it is the first or the row has a value for it.
  Fields& names = header.names;
  const auto gaps = [](const Fields& all) { return std::count(all.begin() + 1, all.end(), ""); };
  if (header.separator == '\t' && (fields.size() != names.size() || gaps(fields) >= gaps(names))) {
    const auto end = std::remove(names.begin() + 1, names.end(), "");
    header.padded = end != names.end();
    names.erase(end, names.end());
  }
  // Spaces would close the gap that a missing value leaves between tabs.
  if (separator == ' ' && header.separator != ' ' && fields.size() < names.size()) return {};
  header.separator = separator;
  const Fields row = header.row(text);
  const auto has_numbers = [&](int shift) {
    return std::ranges::all_of(leading_places(header, columns), [&](int place) {
      return place + shift < count(row) && is_number(row[place + shift]);
    });
  };
  const bool may_have_label = row.size() == names.size() + 1;
  return has_numbers(0) || (may_have_label && has_numbers(1)) ? std::optional(header)
                                                              : std::nullopt;
}

/// Of the candidates that have numbers in the record `text`, the nearest of those that fit it best.
std::optional<Header> best_over_row(const std::vector<Header>& candidates, const std::string& text,
                                    const std::vector<Column>& columns) {
  // A title may have the words x and y too, but seldom the rows' separator or number of fields.
  enum Fit { none, loose, same_count, same_separator };
  Fit best_fit = none;
  std::optional<Header> best;
  for (const Header& candidate : candidates) {
    for (const char separator : candidate.separator + std::string(separators)) {
      const std::optional<Header> header = over_row(candidate, separator, text, columns);
      if (!header) continue;
      const int spare = count(header->row(text)) - count(header->names);  // one may be a label
      const Fit fit = separator == candidate.separator && separator != ' ' ? same_separator
                      : spare == 0 || spare == 1                           ? same_count
                                                                           : loose;
      if (fit >= best_fit) best = header;
      best_fit = std::max(best_fit, fit);
      break;
    }
  }
  return best;
}

}  // namespace

std::string bare_unit(const std::string& text) {
  const std::size_t first = text.find_first_not_of("[(/_-=:, ");
  if (first == std::string::npos) return "";
  const std::string unit = text.substr(first, text.find_last_not_of("]) ") + 1 - first);
  return normal_spelling(unit.substr(unit.starts_with("in ") ? 3 : 0));
}

double number_in(std::string field) {
  if (field.find('.') == std::string::npos && !field.ends_with(',')) {
    std::ranges::replace(field, ',', '.');
  }
  return parse_number(field);
}

std::vector<int> Header::places(const Column& column) const {
  std::vector<int> bare;
  std::vector<int> with_unit;
  for (int k = 0; k < count(names); ++k) {
    std::string start = normal_spelling(names[k].substr(0, column.name.size()));
    std::ranges::replace(start, ' ', '-');
    if (start != normal_spelling(column.name)) continue;
    const std::string rest = names[k].substr(column.name.size());
    // Whatever stands in brackets is a unit, but y_cm must be told from y_area and y_1.
    const std::string unit = bare_unit(rest);
    const bool is_known = rest.find_first_of("_-, ") == 0 && unit != "1" && unit != "scaled" &&
                          column.units.contains(unit);
    if (rest.empty()) bare.push_back(k);
    if (is_known || trimmed(rest).find_first_of("[(/") == 0) with_unit.push_back(k);
  }
  return bare.empty() ? with_unit : bare;
}

Fields Header::row(const std::string& text) const {
  Fields fields = fields_of(text, separator);
  if (separator == '\t' && (padded || fields.size() > names.size()) && !fields.empty()) {
    fields.erase(std::remove(fields.begin() + (names[0].empty() ? 1 : 0), fields.end(), ""),
                 fields.end());
  }
  return fields;
}

Header find_header(const std::vector<TextRecord>& records, const std::vector<Column>& columns) {
  std::vector<Header> candidates;
  for (int k = 0; k < std::min(count(records), longest_preamble); ++k) {
    if (const auto header = best_over_row(candidates, records[k].text, columns)) return *header;
    for (const char separator : separators) {
      const Header header{k, names_in(records[k].text, separator), separator};
      if (leading_places(header, columns).empty()) continue;
      candidates.push_back(header);
      break;
    }
  }
  if (!candidates.empty()) return candidates.back();  // reading its rows will show what is wrong
  throw BadInput("no line names the columns " + columns[0].name + " and " + columns[1].name +
                 "; the table needs a header, with any units in brackets, as in x [cm]");
}

}  // namespace efs
