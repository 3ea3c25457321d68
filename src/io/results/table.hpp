// Small results as JSON, as CSV and as aligned text.
#pragma once

#include <concepts>

#include "numerics/types.hpp"

namespace efs {

struct Record;

/// A number, a truth value, a text or a list of records.
struct Value {
  Value(double number);
  Value(std::integral auto number) : json(std::to_string(number)), csv(json), shown(json) {}
  Value(bool truth);
  Value(const std::string& text);
  Value(const char* text) : Value(std::string(text)) {}
  Value(const std::vector<Record>& records);
  static Value object(const Record& record);

  std::string json;   // null for a number that is not finite
  std::string csv;    // and then empty
  std::string shown;  // for people
};

/// Named values, in order: a summary, or a row of a table.
struct Record {
  using Entry = std::pair<std::string, Value>;
  Record() = default;
  Record(std::initializer_list<Entry> list) : entries(list) {}
  void add(const std::string& name, const Value& value) { entries.emplace_back(name, value); }
  void add(const Record& more);

  /// `gap` comes before each entry.
  [[nodiscard]] std::string json(const std::string& gap = "\n  ") const;
  /// A line for each entry, and a table for each list.
  [[nodiscard]] std::string text() const;

  std::vector<Entry> entries;
};

/// The text that a JSON object has under that name, with its escapes as they stand; or nothing.
std::optional<std::string> text_in_json(const std::string& json, const std::string& name);

/// Rows with the same names.
using Table = std::vector<Record>;

/// Adds a value to each row, and makes the rows if there are none.
void add_column(Table& table, const std::string& name, const Vector& values);

std::string csv_text(const Table& table);
std::string csv_header(const Record& row);
std::string csv_line(const Record& row);

}  // namespace efs
