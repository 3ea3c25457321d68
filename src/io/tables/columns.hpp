// Tables of numbers, as spreadsheets and scripts save them. notes/formats.md has the rules.
#pragma once

#include "base/progress.hpp"
#include "io/tables/rows.hpp"

namespace efs {

constexpr std::size_t largest_table = std::size_t{128} << 20;  // bytes

struct Numbers {
  Matrix values;           // in the scaled units; NaN where an optional column has none
  std::vector<int> lines;  // where each row stands in the file
};

/// The name or the number that the key `columns` gives for each column. Throws BadInput.
std::map<std::string, std::string> chosen_columns(const Case& c);

/// Those columns, in that order, as the case's `columns` and `table-unit` have them; others are
/// passed over. The log is told what was read. Throws BadInput with `file_name`, the line and the
/// column.
Numbers read_columns(const std::string& bytes, const std::string& file_name,
                     std::vector<Column> columns, const Case& c = {}, const Log& log = {},
                     int most_rows = 2048 * 2048);

}  // namespace efs
