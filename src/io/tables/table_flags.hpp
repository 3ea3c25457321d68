// What the keys `columns` and `table-unit` say about a table.
#pragma once

#include "io/case/case.hpp"

namespace efs {

/// The name or the number that the key `columns` gives for each column, and under "from" the line
/// at which the rows begin. Throws BadInput.
std::map<std::string, std::string> chosen_columns(const Case& c);

/// The unit that the key `table-unit` gives for each column, and under "" that of all lengths.
/// Throws BadInput.
std::map<std::string, std::string> given_units(const std::string& table_unit);

/// Throws BadInput, with the flag, if a key that gives columns or units is ill-formed.
void check_table_keys(const Case& c);

}  // namespace efs
