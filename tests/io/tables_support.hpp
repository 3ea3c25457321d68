// What the tests of tables share.
#pragma once

#include "io/tables/columns.hpp"
#include "io/tables/true_line.hpp"
#include "support.hpp"

/// The profile of a crater in the base case.
inline double crater_height(double x) { return 2.6 - 0.4 / (1 + 4 * x * x); }

/// A table that is read as a line, with --columns and --table-unit.
struct LineTrial {
  TrueLine line;
  std::string note;
  std::string refusal;

  explicit LineTrial(const std::string& bytes, const std::string& columns = "",
                     const std::string& unit = "") {
    refusal = message_of<BadInput>([&] {
      line = read_line({.columns = columns, .table_unit = unit}, bytes, "t.csv",
                       [&](const std::string& text) { note = text; });
    });
  }

  /// Whether it holds just the points (0.5, 2) and (1, 3).
  [[nodiscard]] bool is_right() const {
    UNSCOPED_INFO(note << refusal);
    return line.x.size() == 2 &&
           (line.points() - (Matrix2() << 0.5, 1, 2, 3).finished()).norm() < 1e-13;
  }
};

inline std::string line_refusal(const std::string& bytes) { return LineTrial(bytes).refusal; }
