// The header: the nearest line above the rows that names the columns.
#pragma once

#include "io/tables/header.hpp"

namespace efs {

constexpr int most_titles = 1000;  // lines above the rows; it bounds the search for a header

/// The end of each refusal about names.
constexpr const char* other_columns =
    "Or give the columns' own names or numbers, as in --columns x=1,y=2, and any unit with "
    "--table-unit";

struct BadLine : BadInput {
  BadLine(int number, const std::string& cause) : BadInput(cause), line(number) {}
  int line;
};

/// No line before `from` is a row. Throws BadInput if there is no header, or two readings of it.
Header find_header(std::string_view text, const std::vector<Column>& columns, int from);

}  // namespace efs
