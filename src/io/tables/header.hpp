// Which line of a table may be its header, and which column each of its names stands for.
#pragma once

#include "io/tables/records.hpp"
#include "io/tables/unit_names.hpp"

namespace efs {

/// A column that is asked for.
struct Column {
  std::string name;
  UnitFactors units{{"", 1}};
  std::string chosen{};  // the name or the number that --columns gives for it

  [[nodiscard]] const std::string& asked() const { return chosen.empty() ? name : chosen; }
  [[nodiscard]] bool is_length() const { return units.contains("mm"); }
  [[nodiscard]] bool is_speed() const { return units.contains("mm/s"); }
  /// Errors are those of the column before them, and any of them may be missing.
  [[nodiscard]] bool is_error() const { return name.starts_with("error"); }
};

inline bool may_be_label(const std::string& field) {
  return is_whole_number(field) || !is_number(field);
}

/// A line of names, with one way to read the rows under it.
struct Header {
  int line = 0;  // 0 if there is none, as --columns gives numbers
  std::string_view text{};
  Fields names{};
  char own_separator = ' ';
  char separator = own_separator;  // of the rows, which need not be that of the names
  bool has_labels = false;         // in a first column, for which an empty name has been added
  int first_row = 0;               // its line; 0 if no line has numbers under the names
  std::vector<int> leading{};      // the places of x, which is the first column, and of y
  bool by_number = false;          // whether --columns gives both
  bool has_units = false;          // whether both names end in a length's unit

  /// The places of the names that stand for the column. A bare name hides those with a unit.
  [[nodiscard]] std::vector<int> places(const Column& column) const;
  /// Sets `leading` from the names, and says whether both are there.
  bool locate(const std::vector<Column>& columns);
  /// Whether the fields have numbers in the leading places.
  [[nodiscard]] bool is_row(const Fields& fields) const {
    return is_number(field_at(fields, leading[0])) && is_number(field_at(fields, leading[1]));
  }
  /// Whether they have a number or a word such as NaN in one of those places, and no value in the
  /// other.
  [[nodiscard]] bool is_incomplete_row(const Fields& fields) const;
  /// Whether there is one field for each name, apart from empty ones at the end of either.
  [[nodiscard]] bool matches(const Fields& fields) const;
};

/// Nothing unless the line names x and y.
std::optional<Header> as_header(const TextRecord& record, const std::vector<Column>& columns);

}  // namespace efs
