#include "io/input/header.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "io/input/settings.hpp"
#include "numerics/text.hpp"
#include "numerics/types.hpp"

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

/// The line as a header, after any comment mark and any label such as "columns:" or "VARIABLES =".
std::optional<Header> as_header(const TextRecord& record, const std::vector<Column>& columns) {
  const std::string_view text = unmarked(record.text);
  std::size_t label = std::min(text.find(": "), text.find('='));
  if (normal_spelling(std::string(text.substr(0, 8))) == "columns ")
    label = text.find_first_not_of(" :=", 7) - 1;
  const bool has_label = label < text.find_first_of(";\t|,\"[(");
  for (const std::string_view names : {text.substr(has_label ? label + 1 : 0), text}) {
    for (const char separator : separators) {
      Header header{record.line, record.text, names_in(names, separator), separator, separator};
      if (!header.locate(columns) || count(header.names) < 2) continue;
      const std::string& between =
          field_at(header.names, (header.leading[0] + header.leading[1]) / 2);
      if (std::ranges::count(Fields{"and", "against", "versus", "vs", "vs."}, between) > 0)
        continue;
      // Where --columns gives numbers, any line may be the header, but for one of numbers or units.
      const auto is_row = [&](char other) { return header.is_row(fields_of(text, other)); };
      const bool is_unit =
          columns[0].units.contains(bare_unit(field_at(header.names, header.leading[1])));
      if (!header.by_number ||
          !(is_unit || is_number(header.names[0]) || std::ranges::any_of(separators, is_row)))
        return header;
    }
  }
  return {};
}

bool has_gaps(const Fields& fields) {
  return filled(fields) > 0 &&
         std::count(fields.begin() + 1, fields.begin() + filled(fields), "") > 0;
}

/// The header over a first row. Its empty names are only padding if the row has no place for them.
Header over_row(Header header, const Fields& row, char separator,
                const std::vector<Column>& columns) {
  header.separator = separator;
  if (header.own_separator == '\t' && has_gaps(header.names) && !has_gaps(row) &&
      (filled(row) != filled(header.names) || !header.is_row(row))) {
    header.names.erase(std::remove(header.names.begin() + 1, header.names.end(), ""),
                       header.names.end());
    header.locate(columns);
  }
  return header;
}

/// The header of the text, if that begins with a row. It is the nearest of the candidates. But a
/// comment gives way to a line that fits better, if that has the same places or the row's own
/// separator.
std::optional<Header> header_over(std::string_view text, const std::vector<Header>& candidates,
                                  const std::vector<Column>& columns) {
  constexpr int most_tried = 20;
  std::optional<Header> best;
  int best_fit = -1;
  for (int k = count(candidates) - 1; k >= std::max(0, count(candidates) - most_tried); --k) {
    const std::string own(candidates[k].by_number ? 0 : 1, candidates[k].own_separator);
    for (const char separator : own + std::string(separators)) {
      Fields row = fields_of(text, separator);
      const Header header = over_row(candidates[k], row, separator, columns);
      row = header.lined_up(row);
      const bool counts_agree =
          count(row) >= filled(header.names) && filled(row) <= count(header.names) + 1;
      if (!header.is_row(row) &&
          !(counts_agree && count(row) > filled(header.names) && header.is_row(row, 1)))
        continue;
      const bool is_own = separator == header.own_separator && separator != ' ';
      const int fit = (counts_agree ? 2 : 0) + (is_own ? 1 : 0);
      if (fit <= best_fit || (best && best->line > 0 && best->leading != header.leading && !is_own))
        break;
      best_fit = fit;
      best = counts_agree || !header.by_number
                 ? header
                 : Header{0, "", Fields(row.size()), separator, separator, 0, header.leading, true};
      break;
    }
    if (!is_marked(candidates[k].text)) break;
  }
  return best;
}

}  // namespace

std::vector<int> Header::places(const Column& column) const {
  if (is_whole_number(column.chosen) && column.chosen.size() < 6)
    return {std::stoi(column.chosen) - 1};
  const auto spelling = [](std::string name) {
    std::ranges::replace(name, ' ', '-');
    return normal_spelling(name);
  };
  const std::string wanted = spelling(column.chosen.empty() ? column.name : column.chosen);
  std::array<std::vector<int>, 3> found;  // as it was chosen, bare, and with a unit
  for (int k = 0; k < count(names); ++k) {
    if (!spelling(names[k].substr(0, wanted.size())).starts_with(wanted)) continue;
    if (names[k] == column.chosen) found[0].push_back(k);
    if (names[k].size() == wanted.size()) found[1].push_back(k);
    if (trimmed(names[k].substr(0, unit_start(names[k], column.units))).size() == wanted.size())
      found[2].push_back(k);
  }
  return found[!found[0].empty() ? 0 : !found[1].empty() ? 1 : 2];
}

bool Header::locate(const std::vector<Column>& columns) {
  leading.clear();
  by_number = true;
  for (int k = 0; k < count(columns) && count(leading) == std::min(k, 1); ++k) {
    const std::vector<int> found = places(columns[k]);
    if (found.empty() && !columns[k].chosen.empty()) break;
    if (found.empty()) continue;
    leading.push_back(found[0]);
    by_number = by_number && is_whole_number(columns[k].chosen);
  }
  return count(leading) == 2;
}

bool Header::is_row(const Fields& fields, int shift) const {
  return std::ranges::all_of(leading, [&](int place) {
    return is_number(field_at(fields, place + (by_number ? 0 : shift)));
  });
}

Fields Header::lined_up(Fields fields) const {
  if (line == 0 ||
      !((separator == '\t' && has_gaps(fields)) || (own_separator == '\t' && has_gaps(names))))
    return fields;
  Fields values = packed(fields);
  if (values.size() == packed(names).size() + 1 && names[0].empty()) values.erase(values.begin());
  if (values.size() != packed(names).size()) return fields;
  for (int k = 0; k < count(names); ++k) {
    if (names[k].empty()) values.insert(values.begin() + k, "");
  }
  const auto stays = [&](int place) { return field_at(values, place) == field_at(fields, place); };
  const bool is_in_place = fields.size() >= names.size() && is_row(fields) &&
                           (fields.size() == names.size() || !std::ranges::all_of(leading, stays));
  return is_in_place ? fields : values;
}

Header find_header(std::string_view text, const std::vector<Column>& columns) {
  const std::vector<TextRecord> records = records_of(
      text, ";\t|,", [](const Fields&) { return false; }, most_titles + 1);
  std::vector<Header> candidates;
  for (const bool in_comments : {false, true}) {  // as the label of every row may be like #1
    candidates.assign(1, {});
    if (!candidates[0].locate(columns)) candidates.clear();
    for (const TextRecord& record : records) {
      // The record may go on within quotes, once its separator is known.
      const auto rest =
          text.substr(record.text.data() - text.data(), record.text.size() + 10 * longest_field);
      if (auto header = is_marked(record.text) == in_comments
                            ? header_over(rest, candidates, columns)
                            : std::nullopt) {
        header->first_row = record.line;
        header->marked_rows = in_comments;
        return *header;
      }
      const bool is_misfit =
          record.text.find_first_not_of("0123456789+-.eE;\t|, ") == std::string::npos &&
          record.text.find_first_of(separators) != std::string::npos;  // a row, and no title
      if (is_misfit && !candidates.empty() && !candidates.back().by_number)
        return candidates.back();
      if (const auto candidate = as_header(record, columns)) candidates.push_back(*candidate);
    }
  }
  if (!candidates.empty() && !candidates.back().by_number)
    return candidates.back();  // its rows will show what is wrong
  const auto asked = [&](int k) {
    return columns[k].chosen.empty() ? columns[k].name : columns[k].chosen;
  };
  throw BadInput(
      (candidates.empty() ? "no line names the columns " : "no line has numbers in the columns ") +
      asked(0) + " and " + asked(1) +
      (count(records) > most_titles ? " among the first " + std::to_string(most_titles) : "") +
      "; the table needs a header, or else give its own names or the columns' numbers, as in "
      "--columns x=1,y=2, and any unit with --table-unit");
}

}  // namespace efs
