// Tables of numbers, as spreadsheets and scripts save them. notes/tables.md has the rules.
#pragma once

#include "base/progress.hpp"
#include "io/tables/choose_units.hpp"
#include "io/tables/table_flags.hpp"

namespace efs {

constexpr std::size_t largest_table = std::size_t{128} << 20;  // bytes

struct TableOptions {
  Log note = silent;  // is told what was read, and what was not
  Log warn = silent;
  std::string kind{};  // as for TableFlags; the messages then name that table's own flags
};

/// A table that may have these columns, of which x is the first. Call `read`, then `convert` for
/// each group of columns with a unit, and then `finish`. All throw BadInput with the file's name,
/// the line and the column.
class TableFile {
 public:
  TableFile(const std::string& bytes, std::string file_name, const Fields& names, const Case& c,
            TableOptions options = {}, int most_rows = 2048 * 2048);
  TableFile(const TableFile&) = delete;  // the table is a view of the text
  TableFile& operator=(const TableFile&) = delete;

  /// Whether the header itself has the name, whatever the flags say.
  [[nodiscard]] bool has_name(const std::string& name) const;
  /// Of one of the columns; -1 unless some row has a value in it.
  [[nodiscard]] int place_of(const std::string& name) const;

  /// Those of the columns, in that order, from the rows that have a value in each but the errors.
  void read(const Fields& names);
  /// Scales these columns of `values`, by the units that pass the check. Returns the check's doubt.
  std::string convert(const std::vector<int>& group, const UnitCheck& check);
  /// Converts the errors, and writes the note.
  void finish();

  [[noreturn]] void refuse(const BadInput& error) const;
  /// An empty warning is none.
  void warn(const std::string& warning) const;

  const TableFlags flags;
  Matrix values;           // NaN where an error is missing
  std::vector<int> lines;  // where each row stands in the file

 private:
  [[nodiscard]] const Column& column(const std::string& name) const;
  [[nodiscard]] std::string with_own_flags(std::string text) const;

  std::string file_name_;
  TableOptions options_;
  double length_unit_;
  std::vector<Column> columns_;
  std::string text_;
  TableText table_;
  std::vector<Source> sources_;
  std::vector<UnitMention> mentions_;
  std::vector<int> incomplete_;  // the lines of the rows that lack a value
};

/// "3 rows (line 4, 7, 9)", with the first few lines.
std::string rows_in_lines(const std::vector<int>& lines);

}  // namespace efs
