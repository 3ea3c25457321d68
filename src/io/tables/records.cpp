#include "io/tables/records.hpp"

#include <utility>

#include "base/interrupt.hpp"

namespace efs {
namespace {

constexpr int most_fields = 100000;  // a file of one endless line would take gigabytes

/// The place of the quote that closes the one at the text's start; 0 if there is no such pair.
/// So a stray quote, as in 5", is a letter like any other.
std::size_t closing_quote(std::string_view text, const std::string& ends) {
  std::size_t end = text.starts_with('"') ? text.find('"', 1) : std::string::npos;
  while (end != std::string::npos && text.substr(end, 2) == "\"\"") end = text.find('"', end + 2);
  if (end == std::string::npos) return 0;
  const bool ends_field =
      end + 1 == text.size() || text.find_first_of(ends + " \t", end) == end + 1;
  return ends_field ? end : 0;
}

/// Takes one record off the front of the text.
Fields take_fields(std::string_view& text, char separator) {
  std::string ends{separator, is_run(separator) ? '\t' : separator, '\n'};
  if (separator == any_separator) ends = std::string(separators) + '\n';
  const char* const blanks = separator == '\t' || separator == tab_run ? " " : " \t";
  Fields fields;
  for (bool more = true; more;) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    const std::size_t close = closing_quote(text, ends);
    const std::size_t end = std::min(text.find_first_of(ends, close), text.size());
    std::string field(text.substr(0, end));
    if (close > 0) field.erase(close, 1).erase(0, 1);
    std::ranges::replace_if(
        field, [](char letter) { return letter == '\t' || letter == '\n'; }, ' ');
    if (end > 0 || !is_run(separator) || (separator == tab_run && fields.empty()))
      fields.push_back(trimmed(field));
    if (count(fields) > most_fields)
      throw BadInput("a line may have at most " + std::to_string(most_fields) + " fields");
    more = end < text.size() && text[end] != '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return fields;
}

bool starts_with_cell_error(std::string_view text) {
  return std::ranges::any_of(
      std::array{"#N/A", "#NV", "#DIV/0", "#VALUE", "#WERT", "#NUM", "#REF", "#NAME?"},
      [&](const char* error) { return text.starts_with(error); });
}

}  // namespace

Fields fields_of(std::string_view text, char separator) { return take_fields(text, separator); }

std::vector<TextRecord> records_of(std::string_view text, char separator,
                                   const std::function<bool(const Fields&)>& is_row, int most) {
  std::vector<TextRecord> records;
  for (int line = 1; !text.empty() && count(records) < most;) {
    stop_if_interrupted();
    TextRecord whole{line, text, take_fields(text, separator)};
    whole.text.remove_suffix(text.size());
    std::vector<TextRecord> parts;  // its lines, as if no quote joined them
    for (std::string_view rest = whole.text; !rest.empty(); ++line) {
      std::string_view one = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(one.size() + 1, rest.size()));
      const bool is_all = line == whole.line && rest.empty();
      parts.push_back(
          {line, one, is_all ? std::exchange(whole.fields, {}) : take_fields(one, separator)});
    }
    const auto rows =
        parts.size() > 1 ? std::ranges::count_if(parts, is_row, &TextRecord::fields) : 0;
    if (parts.size() > 1 && rows <= (is_row(whole.fields) ? 1 : 0)) parts = {whole};
    for (TextRecord& part : parts) {
      if (part.text.find_first_not_of(";\t|, \"") != std::string::npos)
        records.push_back(std::move(part));
    }
  }
  return records;
}

const std::string& field_at(const Fields& fields, int place) {
  static const std::string none;
  return place >= 0 && place < count(fields) ? fields[place] : none;
}

int filled(const Fields& fields) {
  return static_cast<int>(
      std::find_if_not(fields.rbegin(), fields.rend(), std::mem_fn(&std::string::empty)).base() -
      fields.begin());
}

std::string with_point(std::string field) {
  if (field.find('.') == std::string::npos && !field.ends_with(','))
    std::ranges::replace(field, ',', '.');
  return field;
}

bool is_number(const std::string& field) {
  if (field.size() > longest_field || field.find_first_of("0123456789") == std::string::npos)
    return false;
  const std::string digits =
      with_point(field.substr(std::min(field.find_first_not_of("+−"), field.size())));
  return leading_number(digits).length == digits.size();
}

bool is_whole_number(const std::string& field) {
  return !field.empty() && field.find_first_not_of("0123456789") == std::string::npos;
}

bool has_number(const Fields& fields) {
  return std::ranges::any_of(fields, [](const std::string& field) {
    const char letter = field[std::min(field.find_first_not_of("+-−.,\" "), field.size())];
    return letter >= '0' && letter <= '9';
  });
}

bool is_not_known(const std::string& field) {
  static const Fields words{"",     "na",   "n/a",      "#n/a",      "n.a.", "<na>", "nan",
                            "-nan", "+nan", "nan(ind)", "-nan(ind)", "null", "none", "missing",
                            "-",    "--",   "---",      "–",         "—",    "?",    "."};
  if (!field.empty() && field.back() >= '1' && field.back() <= '9')
    return false;  // most fields, at once
  return std::ranges::count(words, normal_spelling(field)) > 0 || starts_with_cell_error(field);
}

bool is_fill_value(double value) {
  constexpr double huge = 1e20;
  const double digits = std::log10(1 - value);
  return std::abs(value) >= huge ||
         (value <= -999 && std::abs(digits - std::round(digits)) < 1e-12);
}

std::string_view unmarked(std::string_view text) {
  const std::size_t start = text.find_first_not_of("#% \t");
  if (start == std::string::npos) return "";
  const std::size_t mark = text.substr(0, start).find_first_of("#%");
  return mark < start && !starts_with_cell_error(text.substr(mark)) ? text.substr(start) : text;
}

std::string shown(std::string_view text) {
  return "'" + valid_utf8(std::string(text.substr(0, std::min(text.find('\n'), longest_field)))) +
         "'";
}

}  // namespace efs
