// Which line of a table is its header, and which column each of its names stands for.
#pragma once

#include "io/input/records.hpp"
#include "io/input/unit_names.hpp"

namespace efs {

/// A column that is asked for.
struct Column {
  std::string name;
  UnitFactors units{{"", 1}};
  bool optional = false;
  bool is_error = false;  // of the column before it, whose unit it has unless it names its own
};

struct Header {
  int record;
  Fields names;
  char separator;       // of the rows, which need not be that of the names
  bool padded = false;  // whether runs of tabs line up the columns

  /// The places of the names that stand for the column. A bare name hides those with a unit.
  [[nodiscard]] std::vector<int> places(const Column& column) const;
  /// The fields of a row, each in the place of its name.
  [[nodiscard]] Fields row(const std::string& text) const;
};

/// A header names the first column and another. The rows begin at the first record that has numbers
/// under two such names, and the header is the line above that fits it best. Throws BadInput.
Header find_header(const std::vector<TextRecord>& records, const std::vector<Column>& columns);

/// "cm", from "[cm]", "(CM)", "/cm", "_cm" or "in cm". A row of dashes is no unit.
std::string bare_unit(const std::string& text);

/// The number in a field, which may have a decimal comma. Throws BadInput.
double number_in(std::string field);

}  // namespace efs
