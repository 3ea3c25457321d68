// Numbers as text, the same in every locale.
#pragma once

#include <array>
#include <charconv>
#include <string>

namespace efs {

/// The shortest text that reads back as the same double.
inline std::string exact_text(double value) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.begin(), buffer.end(), value).ptr};
}

/// Rounded to a few significant digits, for people.
inline std::string short_text(double value, int digits = 4) {
  std::array<char, 32> buffer{};
  const auto format = std::chars_format::general;
  return {buffer.data(), std::to_chars(buffer.begin(), buffer.end(), value, format, digits).ptr};
}

}  // namespace efs
