#include "io/input/columns.hpp"

#include <algorithm>

#include "efs/errors.hpp"
#include "io/input/encoding.hpp"
#include "io/input/settings.hpp"
#include "numerics/text.hpp"

namespace efs {
namespace {

using Fields = std::vector<std::string>;

/// Without their quotes and the spaces around them. A run of spaces parts fields only once.
Fields fields_of(const std::string& line, char separator) {
  Fields fields(1);
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (quoted || (letter != separator && (separator != ' ' || letter != '\t'))) {
      fields.back() += letter == '\t' ? ' ' : letter;
    } else if (separator != ' ' || !fields.back().empty()) {
      fields.emplace_back();
    }
  }
  for (std::string& field : fields) field = trimmed(field);
  return fields;
}

struct Header {
  int line;
  char separator;
  Fields names;  // in normal spelling
};

Header find_header(const Fields& lines, const Fields& names) {
  for (int k = 0; k < std::min(count(lines), 1000); ++k) {
    const std::string line =
        lines[k].substr(std::min(lines[k].find_first_not_of("#%"), lines[k].size()));
    for (const char separator : {',', ';', '\t', '|', ' '}) {
      const Fields found = fields_of(normal_spelling(line), separator);
      const auto holds = [&](const std::string& name) {
        return std::ranges::count(found, normal_spelling(name)) > 0;
      };
      // A sentence may have the words x and y too, but then no numbers follow in its place.
      const auto rows_follow = [&] {
        const auto next = std::find_if(lines.begin() + k + 1, lines.end(),
                                       [](const auto& l) { return !l.empty(); });
        return next != lines.end() &&
               next->find_first_of("0123456789") < next->find_first_of("xyXY");
      };
      if (holds(names[0]) && holds(names[1]) && (separator != ' ' || rows_follow())) {
        return {k, separator, found};
      }
    }
  }
  throw BadInput("no line names the columns " + names[0] + " and " + names[1] +
                 "; the table needs a header with " + joined(names, ", ") + ", and no units in it");
}

/// Where each of the names stands in the header; beyond its end for the optional one, if missing.
std::vector<int> places_of(const Fields& names, const std::string& optional, const Header& header) {
  std::vector<int> places;
  Fields missing;
  for (const std::string& name : names) {
    const auto times = std::ranges::count(header.names, normal_spelling(name));
    if (times > 1) throw BadInput("two columns are named " + name);
    if (times == 0 && name != optional) missing.push_back(name);
    places.push_back(static_cast<int>(std::ranges::find(header.names, normal_spelling(name)) -
                                      header.names.begin()));
  }
  if (!missing.empty()) throw BadInput("the header has no column " + joined(missing, ", "));
  return places;
}

}  // namespace

Matrix read_columns(const std::string& bytes, const std::string& file_name, const Fields& names,
                    const std::string& optional) {
  int line = -1;
  int column = -1;
  try {
    const Fields lines = split(plain_spaces(decoded_text(bytes), true), '\n');
    const Header header = find_header(lines, names);
    line = header.line;
    const std::vector<int> places = places_of(names, optional, header);
    std::vector<double> values;
    while (++line < count(lines)) {
      column = -1;
      Fields fields = fields_of(lines[line], header.separator);
      while (!fields.empty() && fields.back().empty()) fields.pop_back();
      // A spreadsheet's error, such as #N/A, is no comment.
      if (fields.empty() ||
          (fields[0].starts_with('#') && (fields[0][1] < 'A' || fields[0][1] > 'Z')))
        continue;
      if (fields.size() > header.names.size()) {
        throw BadInput(
            "the row has more fields than the header; with commas between the fields, "
            "the numbers need decimal points");
      }
      fields.resize(header.names.size() + 1);
      for (column = 0; column < count(names); ++column) {
        std::string& text = fields[places[column]];
        if (text.find('.') == std::string::npos) std::ranges::replace(text, ',', '.');
        const bool absent = text.empty() || normal_spelling(text) == "nan";
        if (absent && names[column] != optional) throw BadInput("the value is missing");
        values.push_back(absent ? unknown : parse_number(text));
      }
    }
    line = column = -1;
    if (values.empty()) throw BadInput("there are no rows under the header");
    return Matrix::Map(values.data(), count(names), count(values) / count(names)).transpose();
  } catch (const BadInput& error) {
    throw BadInput(file_name + (line < 0 ? "" : ":" + std::to_string(line + 1)) +
                   (column < 0 ? "" : ": column " + names[column]) + ": " + error.what());
  }
}

}  // namespace efs
