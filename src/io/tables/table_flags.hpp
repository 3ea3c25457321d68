// What the keys `columns` and `table-unit` say about a table. Each table of a true case also has
// two such keys of its own, such as `flow-columns` and `flow-unit`, which come first.
#pragma once

#include "io/case/case.hpp"

namespace efs {

struct TableFlags {
  /// `kind` is "line", "flow" or "heat" for a table of a true case, and else empty. Throws
  /// BadInput.
  explicit TableFlags(const Case& c, const std::string& kind = "");

  /// The name or the number of each column, and under "from" the line at which the rows begin.
  std::map<std::string, std::string> columns;
  /// The unit of each column, and under "lengths" and "speeds" that of all such columns.
  std::map<std::string, std::string> units;
};

/// Throws BadInput, with the flag, if a key that gives columns or units is ill-formed.
void check_table_keys(const Case& c);

}  // namespace efs
