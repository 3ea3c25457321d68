// Small text helpers. Numbers are read and written the same in every locale.
#pragma once

#include <string>
#include <vector>

namespace efs {

struct LeadingNumber {
  double value;        // NaN if the text starts with no number
  std::size_t length;  // of its text
};
LeadingNumber leading_number(const std::string& text);

/// The shortest text that reads back as the same double.
std::string exact_text(double value);

/// Rounded to a few significant digits.
std::string short_text(double value, int digits = 4);

/// The characters of a text in UTF-8. A byte that is not UTF-8 is taken as Windows-1252, which
/// includes Latin-1.
std::u32string characters(const std::string& bytes);

/// One character.
std::string utf8(char32_t code);

/// Any bytes as UTF-8 that XML and CSV can hold: control characters, but for \t and \n, become
/// U+FFFD.
std::string valid_utf8(const std::string& text);

/// In double quotes and in UTF-8, with the escapes that JSON and TOML share.
std::string quoted_text(const std::string& text);

/// In lower case, with hyphens for underscores.
std::string normal_spelling(std::string name);

/// Without spaces at either end.
std::string trimmed(const std::string& text);

/// An empty last part is dropped.
std::vector<std::string> split(const std::string& text, char separator);
std::string joined(const std::vector<std::string>& parts, const std::string& separator);

/// The number of characters, rather than of bytes, in UTF-8.
int character_count(const std::string& text);

}  // namespace efs
