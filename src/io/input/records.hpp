// The records and fields of a table, with the quoting of RFC 4180.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace efs {

/// What may stand between fields. The space stands for any run of spaces and tabs.
constexpr std::string_view separators = ";\t|, ";

constexpr std::size_t longest_field = 100;  // that can be a number or a unit

/// Without the quotes and the spaces around them. An empty one keeps its place.
using Fields = std::vector<std::string>;

/// A line of the text, or several if a quoted field has line breaks.
struct TextRecord {
  int line;  // the first, counted from 1
  std::string_view text;
  Fields fields;
};

/// Of the first record in the text.
Fields fields_of(std::string_view text, char separator);

/// The first `most` of those that hold more than separators and quotes. Any of the characters
/// `parting` parts their fields. No quote hides a line for which `is_row` holds.
std::vector<TextRecord> records_of(std::string_view text, const std::string& parting,
                                   const std::function<bool(const Fields&)>& is_row,
                                   int most = 1 << 30);

/// Empty beyond the last field.
const std::string& field_at(const Fields& fields, int place);

/// How many there are, without the empty ones at the end.
int filled(const Fields& fields);

/// Without the empty ones.
Fields packed(Fields fields);

/// The text with a decimal point, if it has a decimal comma.
std::string with_point(std::string field);
bool is_number(const std::string& field);
bool is_whole_number(const std::string& field);

/// The text after its mark, if it is a comment. A spreadsheet's error, such as #N/A, is none.
std::string_view unmarked(std::string_view text);
inline bool is_marked(std::string_view text) { return unmarked(text).size() < text.size(); }

/// The start of a text, in quotes, for a message.
std::string shown(std::string_view text);

}  // namespace efs
