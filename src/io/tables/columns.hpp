// Tables of numbers, as spreadsheets and scripts save them. notes/tables.md has the rules.
#pragma once

#include "base/progress.hpp"
#include "io/tables/rows.hpp"
#include "io/tables/table_flags.hpp"

namespace efs {

constexpr std::size_t largest_table = std::size_t{128} << 20;  // bytes

struct Numbers {
  Matrix values;           // in the scaled units; NaN where an error is missing
  std::vector<int> lines;  // where each row stands in the file
};

/// A table that may have these columns, as the case's `columns` and `table-unit` have them. It
/// throws BadInput with `file_name`, the line and the column.
class TableFile {
 public:
  TableFile(const std::string& bytes, std::string file_name, std::vector<Column> columns,
            const Case& c, int most_rows);
  TableFile(const TableFile&) = delete;  // the table is a view of the text
  TableFile& operator=(const TableFile&) = delete;

  /// Whether the header itself has the name, whatever --columns says.
  [[nodiscard]] bool has_name(const std::string& name) const;
  /// Of one of the columns; -1 unless some row has a value in it.
  [[nodiscard]] int place_of(const std::string& name) const;
  /// Those of the columns, in that order, from the rows that have a value in each but the errors.
  /// The log is told what was read, and what was not.
  [[nodiscard]] Numbers read(const Fields& names, const Log& log) const;

 private:
  [[nodiscard]] const Column& column(const std::string& name) const;

  std::string file_name_;
  std::vector<Column> columns_;
  std::map<std::string, std::string> given_units_;
  double length_unit_;
  std::string text_;
  TableText table_;
};

/// All of those columns of a `TableFile`.
Numbers read_columns(const std::string& bytes, const std::string& file_name,
                     const std::vector<Column>& columns, const Case& c = {}, const Log& log = {},
                     int most_rows = 2048 * 2048);

}  // namespace efs
