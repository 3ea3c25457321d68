#include "io/results/table.hpp"

namespace efs {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

std::string aligned(const TextRows& rows) {
  std::vector<int> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t k = 0; k < row.size(); ++k) {
      widths[k] = std::max(widths[k], character_count(row[k]));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k) {
      line += row[k] + std::string(widths[k] + 2 - character_count(row[k]), ' ');
    }
    text += trimmed(line) + "\n";
  }
  return text;
}

TextRows transposed(const TextRows& rows) {
  TextRows columns(rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) columns[k].push_back(row[k]);
  }
  return columns;
}

std::vector<std::string> names_of(const Record& row) {
  std::vector<std::string> names;
  for (const auto& [name, value] : row.entries) names.push_back(name);
  return names;
}

std::vector<std::string> values_of(const Record& row, std::string Value::*form) {
  std::vector<std::string> values;
  for (const auto& [name, value] : row.entries) values.push_back(value.*form);
  return values;
}

}  // namespace

Value::Value(double number)
    : json(std::isfinite(number) ? exact_text(number) : "null"),
      csv(std::isfinite(number) ? json : ""),
      shown(std::isfinite(number) ? short_text(number, 6) : "-") {}

Value::Value(bool truth) : json(truth ? "true" : "false"), csv(json), shown(truth ? "yes" : "no") {}

Value::Value(const std::string& text) : json(quoted_text(text)), shown(valid_utf8(text)) {
  // A spreadsheet would run such a text as a formula. An apostrophe keeps it a text.
  const std::size_t start = shown.find_first_not_of(" \t\n");
  const bool is_formula = start != std::string::npos && shown.find_first_of("=+-@") == start;
  const std::string field = (is_formula ? "'" : "") + shown;
  // In some countries a spreadsheet parts the fields at semicolons or tabs, unless they are quoted.
  const bool needs_quotes = field.find_first_of(",\"\n") != std::string::npos ||
                            (field.find_first_of(";\t") != std::string::npos &&
                             field.find_first_of("=+-@") != std::string::npos);
  for (const char letter : field) csv += std::string(letter == '"' ? 2 : 1, letter);
  if (needs_quotes) csv = '"' + csv + '"';
}

Value::Value(const std::vector<Record>& records) {
  std::vector<std::string> objects;
  TextRows rows;
  for (const Record& record : records) {
    if (rows.empty()) rows.push_back(names_of(record));
    rows.push_back(values_of(record, &Value::shown));
    objects.push_back("\n    " + record.json(" "));
  }
  json = "[" + joined(objects, ",") + "]";
  // Long rows read better as columns.
  shown = aligned(!rows.empty() && rows[0].size() > std::max<std::size_t>(8, rows.size())
                      ? transposed(rows)
                      : rows);
}

Value Value::object(const Record& record) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : record.entries) parts.push_back(name + " = " + value.shown);
  Value result(joined(parts, ", "));
  result.json = record.json(" ");
  return result;
}

void Record::add(const Record& more) {
  entries.insert(entries.end(), more.entries.begin(), more.entries.end());
}

std::string Record::json(const std::string& gap) const {
  std::vector<std::string> members;
  for (const auto& [name, value] : entries) {
    members.push_back(gap + quoted_text(name) + ": " + value.json);
  }
  return "{" + joined(members, ",") + gap[0] + "}";
}

std::string Record::text() const {
  std::string tables;
  TextRows lines;
  for (const auto& [name, value] : entries) {
    if (value.json.starts_with('[')) {
      tables += value.shown + "\n";
    } else if (!value.shown.empty()) {
      lines.push_back({name, value.shown});
    }
  }
  return tables + aligned(lines);
}

std::optional<std::string> text_in_json(const std::string& json, const std::string& name) {
  int depth = 0;
  std::string last_text;
  bool is_wanted = false;  // the value that comes next
  for (std::size_t at = 0; at < json.size(); ++at) {
    const char letter = json[at];
    if (letter == '{' || letter == '[') ++depth;
    if (letter == '}' || letter == ']') --depth;
    if (letter == ':' || letter == ',')
      is_wanted = letter == ':' && depth == 1 && last_text == name;
    if (letter != '"') continue;
    const std::size_t start = ++at;
    while (at < json.size() && json[at] != '"') at += json[at] == '\\' ? 2 : 1;
    last_text = json.substr(start, at - start);
    if (is_wanted) return last_text;
  }
  return std::nullopt;
}

void add_column(Table& table, const std::string& name, const Vector& values) {
  table.resize(values.size());
  for (int i = 0; i < count(table); ++i) table[i].add(name, values[i]);
}

std::string csv_header(const Record& row) {
  std::vector<std::string> names = names_of(row);
  for (std::string& name : names) name = Value(name).csv;
  return joined(names, ",") + "\n";
}

std::string csv_line(const Record& row) { return joined(values_of(row, &Value::csv), ",") + "\n"; }

std::string csv_text(const Table& table) {
  std::string text = table.empty() ? "" : csv_header(table.front());
  for (const Record& row : table) text += csv_line(row);
  return text;
}

}  // namespace efs
