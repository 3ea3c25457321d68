#include "io/case/case_file.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "io/case/settings.hpp"

namespace efs {
namespace {

/// What is left of a TOML text. Every function takes something off its front.
struct TomlText {
  std::string_view rest;
  int line = 1;

  std::string take(std::size_t length) {
    std::string taken(rest.substr(0, length));
    rest.remove_prefix(taken.size());
    line += static_cast<int>(std::ranges::count(taken, '\n'));
    return taken;
  }
  bool skip(std::string_view start) {
    return rest.starts_with(start) && !take(start.size()).empty();
  }
  /// Up to one of those characters, without the spaces around it.
  std::string bare(const char* ends) {
    return trimmed(plain_spaces(take(rest.find_first_of(ends))));
  }
  /// Up to the next line. Returns what stood before the comment.
  std::string finish_line() {
    std::string text = bare("#\n");
    take(rest.find('\n'));
    take(1);
    return text;
  }
  /// Skips the spaces before a quote, if one comes next.
  bool at_quote() {
    TomlText ahead = *this;
    if (!ahead.bare("\"'=#\n").empty() || ahead.rest.find_first_of("\"'") != 0) return false;
    *this = ahead;
    return true;
  }

  std::string escaped();
  std::string quoted();
  std::string value();
};

/// After a backslash.
std::string TomlText::escaped() {
  const std::string letter = take(1);
  const std::size_t simple = std::string("btnfr\"\\").find(letter);
  if (!letter.empty() && simple != std::string::npos) return {"\b\t\n\f\r\"\\"[simple]};
  const std::size_t length = letter == "u" ? 4 : letter == "U" ? 8 : 0;
  const std::string digits = take(length);
  if (length > 0 && digits.size() == length &&
      digits.find_first_not_of("0123456789abcdefABCDEF") == std::string::npos) {
    const auto code = static_cast<char32_t>(std::stoul(digits, nullptr, 16));
    if (code <= 0x10FFFF && code >> 11 != 0xD800 >> 11) return utf8(code);
  }
  throw BadInput("\\" + letter + digits +
                 " is no escape of TOML; for a path, double each backslash or use 'single quotes'");
}

/// "...", with escapes, or '...', without. Three quotes in a row let either run over several lines.
std::string TomlText::quoted() {
  const std::string quote(rest.starts_with(std::string(3, rest[0])) ? 3 : 1, rest[0]);
  const bool one_line = quote.size() == 1;
  skip(quote);
  if (!one_line) skip("\n");
  std::string content;
  while (!rest.empty() && !(one_line && rest[0] == '\n')) {
    // Of more than three quotes in a row, the last three close the text.
    if ((one_line || !rest.starts_with(quote + quote[0])) && skip(quote)) return content;
    if (quote[0] != '"' || !skip("\\")) {
      content += take(1);
    } else if (!one_line && rest.find('\n') == rest.find_first_not_of(" \t")) {
      take(rest.find_first_not_of(" \t\n"));
    } else {
      content += escaped();
    }
  }
  throw BadInput("the quote is not closed");
}

/// With the rest of its line. Quotes are optional, and a list may run over several lines.
std::string TomlText::value() {
  if (at_quote()) {
    std::string content = quoted();
    if (!finish_line().empty()) throw BadInput("there is text after the closing quote");
    return content;
  }
  const auto opened = [](const std::string& text) {
    return std::ranges::count(text, '[') - std::ranges::count(text, ']');
  };
  std::string text = finish_line();
  if (text.empty()) throw BadInput("the value is missing");
  for (auto open = opened(text); text.starts_with('[') && open > 0 && !rest.empty();) {
    const std::string more = finish_line();
    text += " " + more;
    open += opened(more);
  }
  return text;
}

}  // namespace

std::size_t apply_case_file(Case& c, const std::string& bytes, const std::string& file_name,
                            const std::vector<ClosureModel>& closures) {
  std::string place = file_name;
  try {
    const std::string text = decoded_text(bytes);
    std::map<std::string, int> first_line;
    for (TomlText toml{text}; !toml.rest.empty();) {
      const int line = toml.line;
      place = file_name + ":" + std::to_string(line);
      std::string key = toml.at_quote() ? toml.quoted() : "";
      key += toml.bare("=#\n");
      if (!toml.skip("=")) {
        toml.finish_line();
        if (key.empty()) continue;
        throw BadInput("'" + key.substr(0, 60) + "' is not of the form key = value" +
                       (key.starts_with('[') ? "; a case file has no [tables]" : ""));
      }
      place += ": " + key;
      const auto [first, is_new] = first_line.try_emplace(normal_spelling(key), line);
      if (!is_new) {
        throw BadInput("the key is repeated; line " + std::to_string(first->second) +
                       " has it too");
      }
      set_key(c, key, toml.value(), closures);
    }
    return first_line.size();
  } catch (const BadInput& error) {
    throw BadInput(place + ": " + error.what());
  }
}

}  // namespace efs
