#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <sstream>

namespace efs {
namespace {

template <class... Format>
std::string printed(double value, Format... format) {
  std::array<char, 64> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), &buffer.back(), value, format...).ptr};
}

/// As printf's %g, by one multiplication in place of exact arithmetic, which is three times
/// slower. It gives nothing where round-off could change a digit, or for very large or small
/// values.
std::string quickly_rounded(double value, int digits) {
  constexpr std::array powers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                              1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                              1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  constexpr int most_digits = 12;  // the product is then exact to 1e-4
  constexpr double near_tie = 1e-3;
  const double size = std::abs(value);
  if (digits < 1 || digits > most_digits || !(size > 1e-22 && size < powers[digits])) return {};
  // The decimal exponent is this or one more.
  int exponent =
      static_cast<int>(std::floor(std::ilogb(size) * std::numbers::ln2 / std::numbers::ln10));
  if (digits - 1 - exponent >= std::ssize(powers)) return {};
  if (size * powers[digits - 1 - exponent] >= powers[digits]) ++exponent;
  const double scaled = size * powers[digits - 1 - exponent];
  const double rounded = std::floor(scaled + 0.5);
  if (std::abs(scaled - rounded) > 0.5 - near_tie || rounded >= powers[digits]) return {};

  std::array<char, 32> buffer{};
  char* at = buffer.data();
  if (value < 0) *at++ = '-';
  const bool is_scientific = exponent < -4;
  const int before_point = is_scientific ? 1 : std::max(exponent + 1, 0);
  if (before_point == 0) at = std::copy_n("0.000", 1 - exponent, at);
  char* const first = at;
  at = std::to_chars(at, at + digits, static_cast<long long>(rounded)).ptr;
  while (at > first + before_point && at[-1] == '0') --at;
  if (before_point > 0 && at > first + before_point) {
    std::copy_backward(first + before_point, at, at + 1);
    first[before_point] = '.';
    ++at;
  }
  if (is_scientific) {
    for (const int letter : {int{'e'}, int{'-'}, '0' - exponent / 10, '0' - exponent % 10})
      *at++ = static_cast<char>(letter);
  }
  return {buffer.data(), at};
}

constexpr char32_t last_character = 0x10FFFF;
constexpr char32_t replacement_character = 0xFFFD;

}  // namespace

// libc++ has no from_chars for doubles. strtod depends on the locale through the decimal point
// alone, so it is never shown one.
LeadingNumber leading_number(const std::string& text) {
  const auto digits_end = [&](std::size_t from) {
    return std::min(text.find_first_not_of("0123456789", from), text.size());
  };
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  const std::size_t point = digits_end(start);
  std::size_t end = text[point] == '.' ? digits_end(point + 1) : point;
  const std::string decimals = end > point ? text.substr(point + 1, end - point - 1) : "";
  if (point == start && decimals.empty()) return {std::nan(""), 0};
  long exponent = 0;
  if (text[end] == 'e' || text[end] == 'E') {
    const std::size_t first = end + (text[end + 1] == '-' || text[end + 1] == '+' ? 2 : 1);
    if (digits_end(first) > first) {
      exponent = std::clamp(std::strtol(&text[end + 1], nullptr, 10), -99'999'999L, 99'999'999L);
      end = digits_end(first);
    }
  }
  const std::string whole =
      text.substr(0, point) + decimals + "e" + std::to_string(exponent - std::ssize(decimals));
  return {std::strtod(whole.c_str(), nullptr), end};
}

std::string exact_text(double value) { return printed(value); }

std::string short_text(double value, int digits) {
  std::string text = quickly_rounded(value, digits);
  if (text.empty()) text = printed(value, std::chars_format::general, digits);
  return text;
}

std::string utf8(char32_t code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  std::string text(1, static_cast<char>((more == 0 ? 0 : 0xFF80U >> more) | code >> (6 * more)));
  for (int n = more - 1; n >= 0; --n) text += static_cast<char>(0x80 | (code >> (6 * n) & 0x3F));
  return text;
}

std::u32string characters(const std::string& bytes) {
  const std::u32string from_0x80 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  std::u32string text;
  for (std::size_t k = 0; k < bytes.size();) {
    const auto first = static_cast<unsigned char>(bytes[k]);
    const std::string sequence = bytes.substr(k, std::countl_one(first));  // empty for ASCII
    char32_t code = first & (0x7FU >> sequence.size());
    for (std::size_t n = 1; n < sequence.size(); ++n) code = code << 6 | (sequence[n] & 0x3F);
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    const bool is_utf8 = code <= last_character && !is_surrogate && utf8(code) == sequence;
    text += is_utf8 ? code : first >= 0x80 && first < 0xA0 ? from_0x80[first - 0x80] : first;
    k += is_utf8 ? sequence.size() : 1;
  }
  return text;
}

std::string valid_utf8(const std::string& text) {
  std::string valid;
  for (const char32_t code : characters(text)) {
    const bool is_control = code < ' ' && code != '\t' && code != '\n';
    valid += utf8(is_control || code == 0xFFFE || code == 0xFFFF ? replacement_character : code);
  }
  return valid;
}

std::string quoted_text(const std::string& text) {
  std::string result = "\"";
  for (const char32_t code : characters(text)) {
    if (code < ' ' || code == 0x7F) {
      result += std::string("\\u00") + "01234567"[code / 16] + "0123456789abcdef"[code % 16];
      continue;
    }
    if (code == '"' || code == '\\') result += '\\';
    result += utf8(code);
  }
  return result + '"';
}

std::string normal_spelling(std::string name) {
  for (char& letter : name) {
    if (letter == '_') letter = '-';
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return name;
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

int character_count(const std::string& text) { return static_cast<int>(characters(text).size()); }

}  // namespace efs
