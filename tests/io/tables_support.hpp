// What the tests of tables share.
#pragma once

#include "io/tables/true_line.hpp"
#include "support.hpp"

/// The profile of a crater in the base case.
inline double crater_height(double x) { return 2.6 - 0.4 / (1 + 4 * x * x); }

/// A table that is read as a line, with --columns and --table-unit.
struct LineTrial {
  TrueLine line;
  std::string note;
  std::string warning;
  std::string refusal;

  explicit LineTrial(const std::string& bytes, const std::string& columns = "",
                     const std::string& unit = "") {
    refusal = message_of<BadInput>([&] {
      line = read_line({.columns = columns, .table_unit = unit}, bytes, "t.csv",
                       {[&](const std::string& text) { note = text; },
                        [&](const std::string& text) { warning = text; }});
    });
  }

  /// Whether it holds just the points (0.5, 2) and (1, 3).
  [[nodiscard]] bool is_right() const {
    UNSCOPED_INFO(note << refusal);
    return line.x.size() == 2 &&
           (line.points() - (Matrix2() << 0.5, 1, 2, 3).finished()).norm() < 1e-13;
  }
};

/// The columns of a table, with no check on x and y.
struct Numbers {
  Matrix values;
  std::vector<int> lines;
};
inline Numbers read_columns(const std::string& bytes, const Fields& names) {
  TableFile table(bytes, "t.csv", names, {});
  table.read(names);
  table.convert({0, 1}, [](const Matrix&) { return Verdict{}; });
  return {table.values, table.lines};
}

inline std::string line_refusal(const std::string& bytes) { return LineTrial(bytes).refusal; }
