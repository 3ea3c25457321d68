// A table as text: its header, its rows, and the units that it gives.
#pragma once

#include "io/tables/find_header.hpp"

namespace efs {

/// The views are of the text.
struct TableText {
  Header header;                     // with an empty name for each column that has none
  std::vector<TextRecord> rows{};    // at least one; some may lack values
  std::vector<TextRecord> others{};  // the header, titles, units, comments and notes at the foot
};

/// Throws BadInput where it would have to guess which field a name stands for. No line before
/// `from` is a row; it is 0 unless --columns gives it.
TableText table_in(std::string_view text, const std::vector<Column>& columns, int from);

}  // namespace efs
