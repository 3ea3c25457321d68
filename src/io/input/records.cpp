#include "io/input/records.hpp"

#include <algorithm>

#include "numerics/text.hpp"

namespace efs {
namespace {

bool parts_fields(char letter) {
  return letter == '\n' || separators.find(letter) != std::string::npos;
}

/// The place of the quote that closes a field which opens at k; or k, if none opens there.
/// So a stray quote, as in 5" or in a title, is a letter like any other.
std::size_t closing_quote(const std::string& text, std::size_t k) {
  if (text[k] != '"' || (k > 0 && !parts_fields(text[k - 1]))) return k;
  std::size_t end = text.find('"', k + 1);
  while (end != std::string::npos && text[end + 1] == '"') end = text.find('"', end + 2);
  const bool closes =
      end != std::string::npos && (end + 1 == text.size() || parts_fields(text[end + 1]));
  return closes ? end : k;
}

}  // namespace

std::vector<TextRecord> records_of(const std::string& text) {
  std::vector<TextRecord> records;
  int line = 1;
  for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
    while (end < text.size() && text[end] != '\n') end = closing_quote(text, end) + 1;
    const std::string record = text.substr(start, end - start);
    if (record.find_first_not_of(",;\t| \"") != std::string::npos)
      records.push_back({line, record});
    line += 1 + static_cast<int>(std::ranges::count(record, '\n'));
  }
  return records;
}

Fields fields_of(const std::string& record, char separator) {
  Fields fields(1);
  for (std::size_t k = 0; k < record.size(); ++k) {
    const std::size_t end = closing_quote(record, k);
    if (end > k) {
      fields.back() += record.substr(k + 1, end - k - 1);
      k = end;
    } else if (record[k] != separator && (separator != ' ' || record[k] != '\t')) {
      fields.back() += record[k];
    } else if (separator != ' ' || !fields.back().empty() || (k > 0 && record[k - 1] == '"')) {
      fields.emplace_back();
    }
  }
  for (std::string& field : fields) {
    std::ranges::replace(field, '\t', ' ');
    std::ranges::replace(field, '\n', ' ');
    field = trimmed(field);
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

}  // namespace efs
