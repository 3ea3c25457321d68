// The unit of a column, from the table and from --table-unit.
#pragma once

#include "io/tables/rows.hpp"

namespace efs {

struct ColumnUnit {
  std::string name;  // in which the column is read; empty for the scaled unit
  Fields stated{};   // by the table, the nearest to the column first
};

/// Of the column at that place. `given` holds the units of --table-unit. A column of errors falls
/// back on the unit of its `values`. Throws BadInput if the units disagree.
ColumnUnit unit_of(const TableText& table, const Column& column, int place,
                   std::map<std::string, std::string> given, const ColumnUnit& values);

}  // namespace efs
