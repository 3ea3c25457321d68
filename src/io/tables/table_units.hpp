// The units that a table and the flags give for a column, and those that its comments mention.
#pragma once

#include "io/tables/rows.hpp"

namespace efs {

struct ColumnUnit {
  std::string name{};    // empty for the scaled unit
  std::string stated{};  // in the column's name or under it
  bool is_firm = false;  // whether a flag or the header gives it; else the case must choose
};

/// Of the column at that place. `given` holds the units of the flags. Throws BadInput if the header
/// contradicts one that is for all lengths or all speeds.
ColumnUnit firm_unit(const TableText& table, const Column& column, int place,
                     std::map<std::string, std::string> given);

/// A unit in a title or a comment, with the words between it and the one before.
struct UnitMention {
  std::string unit;
  Fields subject{};
};

/// Those of any quantity. After a number, as in "a gap of 5 mm", a unit is part of a measurement
/// and does not count, unless the line defines a unit, as does "1 unit = 5 mm".
std::vector<UnitMention> unit_mentions(const TableText& table);

}  // namespace efs
