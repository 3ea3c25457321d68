#include "input/case_file.hpp"

#include <algorithm>

#include "input/encoding.hpp"
#include "input/settings.hpp"
#include "numerics/text.hpp"

namespace efs {
namespace {

std::string without_comment(const std::string& line) {
  char quote = 0;
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (quote == 0 && line[k] == '#') return trimmed(line.substr(0, k));
    if (quote == '"' && line[k] == '\\') {
      ++k;
    } else if (line[k] == quote) {
      quote = 0;
    } else if (quote == 0 && (line[k] == '"' || line[k] == '\'')) {
      quote = line[k];
    }
  }
  return trimmed(line);
}

/// Quotes are optional. Within double ones, \" and \\ stand for " and \.
std::string unquoted(const std::string& text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) return text;
  std::string content;
  for (std::size_t k = 1; k < text.size(); ++k) {
    if (text[k] == text[0]) {
      if (k + 1 < text.size()) throw BadInput("there is text after the closing quote of " + text);
      return content;
    }
    if (text[0] == '"' && text[k] == '\\' && (text[k + 1] == '"' || text[k + 1] == '\\')) ++k;
    content += text[k];
  }
  throw BadInput("the quote in " + text + " is not closed");
}

}  // namespace

std::size_t apply_case_file(Case& c, const std::string& bytes, const std::string& file_name,
                            const std::vector<ClosureModel>& closures) {
  std::string place = file_name;
  try {
    const std::vector<std::string> lines = split(decoded_text(bytes), '\n');
    std::map<std::string, std::size_t> first_line;
    for (std::size_t k = 0; k < lines.size(); ++k) {
      const std::string line = without_comment(lines[k]);
      if (line.empty()) continue;
      place = file_name + ":" + std::to_string(k + 1);
      const std::size_t equals = line.find('=');
      if (equals == std::string::npos) {
        throw BadInput("'" + line.substr(0, 60) + "' is not of the form key = value" +
                       (line.starts_with('[') ? "; a case file has no [tables]" : ""));
      }
      const std::string key = unquoted(trimmed(line.substr(0, equals)));
      place += ": " + key;
      const auto [first, is_new] = first_line.try_emplace(normal_spelling(key), k + 1);
      if (!is_new) {
        throw BadInput("the key is repeated; line " + std::to_string(first->second) +
                       " has it too");
      }
      std::string value = trimmed(line.substr(equals + 1));
      const auto opened = [](const std::string& text) {
        return std::ranges::count(text, '[') - std::ranges::count(text, ']');
      };
      for (auto open = opened(value); value.starts_with('[') && open > 0 && k + 1 < lines.size();) {
        const std::string more = without_comment(lines[++k]);
        value += more;
        open += opened(more);
      }
      if (value.empty()) throw BadInput("the value is missing");
      set_key(c, key, unquoted(value), closures);
    }
    return first_line.size();
  } catch (const BadInput& error) {
    throw BadInput(place + ": " + error.what());
  }
}

}  // namespace efs
