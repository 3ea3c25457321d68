// Which lines of a table are its rows, and whether their fields match the header's names.
#pragma once

#include "efs/errors.hpp"
#include "io/input/header.hpp"

namespace efs {

struct BadLine : BadInput {
  BadLine(int number, const std::string& cause) : BadInput(cause), line(number) {}
  int line;
};

/// The views are of the text.
struct TableText {
  Header header;                     // with an empty name for each column that has none
  std::vector<TextRecord> rows{};    // at least one
  std::vector<TextRecord> others{};  // the header, titles, units, comments and notes at the foot
};

/// Throws BadInput where it would have to guess which field a name stands for.
TableText table_in(std::string_view text, const std::vector<Column>& columns);

}  // namespace efs
