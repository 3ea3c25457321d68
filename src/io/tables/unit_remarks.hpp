// The units that a table's titles and comments mention, and whether they are those of a column.
#pragma once

#include "io/tables/rows.hpp"

namespace efs {

enum class Claim {
  none,  // "nozzle diameter in mm"
  weak,  // "The surface (mm)", which yields to any other word on the unit
  firm,  // "x and y in mm", "Length unit: mm"
};

struct UnitRemark {
  int line;
  std::string unit;
  Claim claim;
};

/// Every mention of a unit that the column at that place could have.
std::vector<UnitRemark> unit_remarks(const TableText& table, const Column& column, int place);

}  // namespace efs
