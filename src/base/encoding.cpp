#include "base/encoding.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "efs/errors.hpp"

namespace efs {
namespace {

char32_t byte_at(const std::string& bytes, std::size_t k) {
  return k < bytes.size() ? static_cast<unsigned char>(bytes[k]) : 0xFF;
}

std::u32string from_wide(const std::string& bytes, std::size_t width, bool big_endian) {
  if (bytes.size() % width != 0) throw BadInput("it is not a text file, or is cut short");
  std::u32string text;
  for (std::size_t k = 0; k < bytes.size(); k += width) {
    char32_t code = 0;
    for (std::size_t n = 0; n < width; ++n) {
      code = code << 8 | byte_at(bytes, k + (big_endian ? n : width - 1 - n));
    }
    if (code >> 10 == 0x37 && !text.empty() && text.back() >> 10 == 0x36) {  // a surrogate pair
      text.back() = 0x10000 + ((text.back() & 0x3FF) << 10 | (code & 0x3FF));
    } else {
      text += code;
    }
  }
  return text;
}

/// Our text files start with a byte-order mark or with ASCII, so its first bytes tell the encoding.
std::u32string code_points(const std::string& bytes) {
  const auto is_zero = [&](std::size_t k) { return byte_at(bytes, k) == 0; };
  if (is_zero(0) && is_zero(1)) return from_wide(bytes, 4, true);
  if (is_zero(2) && is_zero(3)) return from_wide(bytes, 4, false);
  if (is_zero(0) || bytes.starts_with("\xFE\xFF")) return from_wide(bytes, 2, true);
  if (is_zero(1) || bytes.starts_with("\xFF\xFE")) return from_wide(bytes, 2, false);
  return characters(bytes);
}

/// Most large files are so, and need no decoding.
bool is_plain_ascii(const std::string& bytes) {
  return std::ranges::all_of(
      bytes, [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; });
}

}  // namespace

std::string decoded_text(const std::string& bytes) {
  if (is_plain_ascii(bytes)) return bytes;
  std::string text;
  char32_t previous = 0;
  for (const char32_t code : code_points(bytes)) {
    if (code == '\r' || (code == '\n' && previous != '\r')) {
      text += '\n';
    } else if (code != '\n' && code != 0x1A) {  // which ends DOS files
      const bool is_control = code < ' ' && code != '\t' && code != '\f';
      if (is_control || code > 0x10FFFF) throw BadInput("it is not a text file");
      text += utf8(code);
    }
    previous = code;
  }
  return text;
}

std::string plain_spaces(const std::string& text, bool keep_tabs) {
  if (keep_tabs && is_plain_ascii(text)) return text;
  std::string plain;
  for (const char32_t code : characters(text)) {
    if (code == 0xFEFF || code == 0x200B) continue;
    const bool is_space =
        code == 0xA0 || code == 0x202F || code == '\f' || (code == '\t' && !keep_tabs);
    plain += utf8(is_space ? ' ' : code);
  }
  return plain;
}

}  // namespace efs
