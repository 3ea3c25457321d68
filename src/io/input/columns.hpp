// Tables of numbers, as spreadsheets and scripts save them.
#pragma once

#include <string>
#include <vector>

#include "numerics/types.hpp"

namespace efs {

constexpr std::size_t largest_table = std::size_t{128} << 20;  // bytes

/// The named columns, in that order; one that is `optional` is NaN where it is missing or empty.
/// The header is the first line that has the first two names, in any case; other columns are passed
/// over. Commas, semicolons, tabs, bars or spaces may part the fields; unless commas do, they may
/// stand for decimal points. Throws BadInput with `file_name`, the line and the column.
Matrix read_columns(const std::string& bytes, const std::string& file_name,
                    const std::vector<std::string>& names, const std::string& optional = "");

}  // namespace efs
