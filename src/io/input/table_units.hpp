// Which unit a table gives for a column: in its name, in a row under it, or in a comment.
#pragma once

#include "io/input/rows.hpp"

namespace efs {

/// Of the column at that place; empty if there is none. `given` is that of --table-unit. Throws
/// BadInput if the units of a length disagree.
std::string unit_of(const TableText& table, const Column& column, int place,
                    const std::string& given);

}  // namespace efs
