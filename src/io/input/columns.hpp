// Tables of numbers, as spreadsheets and scripts save them. notes/formats.md has the rules.
#pragma once

#include "io/input/header.hpp"
#include "numerics/types.hpp"

namespace efs {

constexpr std::size_t largest_table = std::size_t{128} << 20;  // bytes

struct Numbers {
  Matrix values;           // in the scaled units; NaN where an optional column has none
  std::vector<int> lines;  // where each row stands in the file
};

/// Those columns, in that order; others are passed over. Throws BadInput with `file_name`, the line
/// and the column.
Numbers read_columns(const std::string& bytes, const std::string& file_name,
                     const std::vector<Column>& columns);

}  // namespace efs
