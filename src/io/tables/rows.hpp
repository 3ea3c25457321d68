// A table as text: its header, its rows, and the units that it gives.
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

/// The views are of the text.
struct TableText {
  Header header;                     // with an empty name for each column that has none
  std::vector<TextRecord> rows{};    // at least one; some may lack values
  std::vector<TextRecord> others{};  // the header, titles, units, comments and notes at the foot
};

/// Both throw BadInput where they would have to guess which field a name stands for. No line before
/// `from` is a row; it is 0 unless --columns gives it.
Header find_header(std::string_view text, const std::vector<Column>& columns, int from);
TableText table_in(std::string_view text, const std::vector<Column>& columns, int from);

}  // namespace efs
