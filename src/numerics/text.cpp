#include "numerics/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <sstream>

namespace efs {

std::string exact_text(double value) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), &buffer.back(), value).ptr};
}

std::string short_text(double value, int digits) {
  std::array<char, 32> buffer{};
  const auto format = std::chars_format::general;
  return {buffer.data(), std::to_chars(buffer.data(), &buffer.back(), value, format, digits).ptr};
}

std::string quoted_text(const std::string& text) {
  std::string result = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < ' ') {
      result += std::string("\\u00") + "01"[code / 16] + "0123456789abcdef"[code % 16];
      continue;
    }
    if (letter == '"' || letter == '\\') result += '\\';
    result += letter;
  }
  return result + '"';
}

std::string trimmed(const std::string& text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first == std::string::npos ? ""
                                    : text.substr(first, text.find_last_not_of(' ') + 1 - first);
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts) text += (&part == parts.data() ? "" : separator) + part;
  return text;
}

int character_count(const std::string& text) {
  return static_cast<int>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

}  // namespace efs
