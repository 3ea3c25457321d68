// The records and fields of a table, with the quoting of RFC 4180.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace efs {

/// What may stand between fields. The space stands for any run of spaces and tabs.
constexpr std::string_view separators = ",;\t| ";

/// A line of the text, or several if a quoted field has line breaks.
struct TextRecord {
  int line;  // the first, counted from 1
  std::string text;
};

/// Those that hold more than separators and quotes.
std::vector<TextRecord> records_of(const std::string& text);

using Fields = std::vector<std::string>;

/// Without the quotes and the spaces around them. Empty ones at the end are dropped.
Fields fields_of(const std::string& record, char separator);

}  // namespace efs
