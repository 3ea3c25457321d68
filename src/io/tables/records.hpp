// The records and fields of a table, with the quoting of RFC 4180.
#pragma once

#include "numerics/types.hpp"

namespace efs {

/// What may stand between fields. Two of them stand for runs, in which no field can be empty: the
/// space for spaces and tabs, and `tab_run` for the tabs that line up a table typed by hand.
constexpr std::string_view separators = ";\t\v|, ";
constexpr char tab_run = '\v';
constexpr char any_separator = '*';  // for a text whose own is not known yet
inline bool is_run(char separator) { return separator == ' ' || separator == tab_run; }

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

/// The first `most` of those that hold more than separators and quotes. No quote hides a line for
/// which `is_row` holds.
std::vector<TextRecord> records_of(std::string_view text, char separator,
                                   const std::function<bool(const Fields&)>& is_row,
                                   int most = 1 << 30);

/// Empty beyond the last field.
const std::string& field_at(const Fields& fields, int place);

/// How many there are, without the empty ones at the end.
int filled(const Fields& fields);

/// The text with a decimal point, if it has a decimal comma.
std::string with_point(std::string field);
bool is_number(const std::string& field);
bool is_whole_number(const std::string& field);
/// Whether it is a whole number that may count columns or lines.
inline bool is_place(const std::string& field) {
  return is_whole_number(field) && field.size() < 6;
}
/// Whether any field begins like a number.
bool has_number(const Fields& fields);
/// Empty, NA, NaN, #DIV/0! or a dash, as spreadsheets, R, Python and people write it.
bool is_not_known(const std::string& field);
/// A number that programs write where they have no data: 1e30 and the like, -999, -9999 and so on.
bool is_fill_value(double value);

/// The text after its mark, if it is a comment. A spreadsheet's error, such as #N/A, is none.
std::string_view unmarked(std::string_view text);
inline bool is_marked(std::string_view text) { return unmarked(text).size() < text.size(); }

/// The start of a text, in quotes, for a message.
std::string shown(std::string_view text);

}  // namespace efs
