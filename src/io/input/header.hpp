// Which line of a table is its header, and which column each of its names stands for.
#pragma once

#include "io/input/unit_names.hpp"

namespace efs {

constexpr int most_titles = 1000;  // lines above the rows; it bounds the search for a header

/// A column that is asked for.
struct Column {
  std::string name;
  UnitFactors units{{"", 1}};
  bool optional = false;
  bool is_error = false;  // of the column before it, whose unit it has unless it names its own
  std::string chosen{};   // the name or the number that --columns gives for it
};

struct Header {
  int line = 0;  // 0 if there is none, as --columns gives numbers
  std::string_view text{};
  Fields names{};
  char own_separator = ' ';
  char separator = ' ';        // of the rows, which need not be that of the names
  int first_row = 0;           // its line; 0 if no line has numbers under the names
  std::vector<int> leading{};  // the places of the first column and of the next that it names
  bool by_number = false;      // whether --columns gives both
  bool marked_rows = false;    // whether each row has a label like #1

  /// The places of the names that stand for the column. A bare name hides those with a unit.
  [[nodiscard]] std::vector<int> places(const Column& column) const;
  /// Sets `leading` from the names, and says whether both are there.
  bool locate(const std::vector<Column>& columns);
  /// Whether the fields have numbers in the leading places, or so many places to their right.
  [[nodiscard]] bool is_row(const Fields& fields, int shift = 0) const;
  /// Tabs may line up the columns. So a row that does not fit the header, but has
  /// one value for each name, has its values put under the names.
  [[nodiscard]] Fields lined_up(Fields fields) const;
};

/// The nearest line above the rows that names the first column and another. Throws BadInput.
Header find_header(std::string_view text, const std::vector<Column>& columns);

}  // namespace efs
