// Which lines of a table are its rows, and whether their fields match the header's names.
#include "io/tables/rows.hpp"

#include <set>

#include "base/interrupt.hpp"

namespace efs {
namespace {

using Rows = std::vector<TextRecord>;

/// A label may begin with a comment's mark. But "#2" among 1 and 3 is a row that was struck out.
bool has_shape_of(const TextRecord& row, const TextRecord& comment, const Header& header) {
  const bool is_bare_mark = unmarked(comment.fields[0]).empty();
  if (is_marked(row.text)) return !is_bare_mark && has_number(comment.fields);
  const bool is_struck_out =
      is_number(row.fields[0])
          ? is_number(field_at(fields_of(unmarked(comment.text), header.separator), 0))
          : is_bare_mark && header.separator == ' ';
  const bool is_sentence = is_run(header.separator) && count(comment.fields) > count(header.names);
  return header.is_row(comment.fields) && !is_struck_out && !is_sentence;
}

/// The rows are all lines from the first with a number under the header to the last, but for
/// repeats of the titles and for comments of another shape. Incomplete ones may stand around them.
void sort_lines(Rows records, int from, TableText& table) {
  const Header& header = table.header;
  const int start = std::max(header.line + 1, from);
  const auto is_plain = [&](const TextRecord& record) {
    return record.line == header.first_row ||
           (!is_marked(record.text) && has_number(record.fields));
  };
  const auto first = std::ranges::find_if(records, [&](const TextRecord& record) {
    const bool is_setting = record.text.find('=') != std::string::npos;  // as Tecplot's ZONE I=9
    return record.line == header.first_row ||
           (header.line > 0 && record.line >= start && is_plain(record) && !is_setting);
  });
  if (first == records.end())
    throw BadLine(header.line, "there are no rows of numbers under the header");
  const TextRecord model = *first;
  const int last_line = std::find_if(records.rbegin(), records.rend(), is_plain)->line;
  std::set<std::string_view> titles;
  table.rows.reserve(records.size());
  for (TextRecord& record : records) {
    if (record.line < model.line) titles.insert(record.text);
    const bool is_row =
        record.line >= start &&
        (is_marked(record.text)
             ? has_shape_of(model, record, header)
             : (record.line <= last_line && !titles.contains(record.text)) ||
                   (header.is_incomplete_row(record.fields) && header.matches(record.fields)));
    (is_row || record.line == model.line ? table.rows : table.others).push_back(std::move(record));
  }
}

/// For each of the first fields, 'n' if it stands for a number, and else 'w'.
std::string kinds(const TextRecord& row, int size) {
  std::string letters;
  for (int k = 0; k < std::min(size, count(row.fields)); ++k)
    letters += is_number(row.fields[k]) || is_not_known(row.fields[k]) ? 'n' : 'w';
  return letters;
}

/// The longest run of blanks before one of the first `size` words. A tab is eight spaces wide.
int widest_gap(std::string_view line, int size = 1 << 30) {
  int widest = 0;
  int gap = 0;
  for (const char& letter : line) {
    const bool starts_word = letter != ' ' && letter != '\t' && (gap > 0 || &letter == line.data());
    if (starts_word && size-- > 0) widest = std::max(widest, gap);
    gap = letter == ' ' ? gap + 1 : letter == '\t' ? gap + 8 : 0;
  }
  return widest;
}

/// Gaps differ as the numbers differ in width.
int with_slack(int gap) { return gap + gap / 4; }

/// Such a row lacks a value, whichever of its fields are missing.
bool is_cut_short(const TextRecord& row, const Header& header) {
  if (is_run(header.separator)) return count(row.fields) < (header.has_labels ? 3 : 2);
  return count(row.fields) <= std::ranges::max(header.leading);
}

/// The format of the rows that match the names, by which any other row is judged.
struct RowFormat {
  std::string kinds;                  // of the first row that matches; empty if none does
  int gap = 0;                        // the widest in such rows, or in a header lined up with them
  bool is_indented = false;           // whether any such row is
  int fields = 0;                     // in the first row
  bool same_counts = true;            // of fields, in all rows
  bool starts_with_fraction = false;  // in some row
  bool counts_rows = true;            // whether the first fields go up by one
};

RowFormat row_format(const Header& header, const Rows& rows) {
  RowFormat usual{"", header.text.starts_with("  ") ? widest_gap(header.text) : 0};
  for (const TextRecord& row : rows) {
    stop_if_interrupted();
    usual.counts_rows =
        usual.counts_rows && is_place(row.fields[0]) &&
        std::stoi(row.fields[0]) == std::stoi(rows[0].fields[0]) + (&row - rows.data());
    if (is_cut_short(row, header)) continue;
    if (usual.fields == 0) usual.fields = count(row.fields);
    usual.same_counts &= count(row.fields) == usual.fields;
    usual.starts_with_fraction |=
        row.fields[0].find_first_of(".,") != std::string::npos && is_number(row.fields[0]);
    if (!header.matches(row.fields) || !header.is_row(row.fields)) continue;
    if (usual.kinds.empty()) usual.kinds = kinds(row, count(header.names));
    usual.gap = std::max(usual.gap, widest_gap(row.text));
    usual.is_indented |= widest_gap(row.text, 1) > 0;
  }
  return usual;
}

/// Whether the fields beyond the names are plainly unnamed columns, and not what row labels or
/// decimal commas have pushed there.
bool has_unnamed_end(const TextRecord& row, const Header& header, const RowFormat& usual) {
  // No label is a fraction, unless R has quoted it, or pandas has indented the header above it.
  const bool has_no_label = usual.starts_with_fraction && !row.text.starts_with('"') &&
                            (!header.text.starts_with(' ') || row.text.starts_with(' '));
  if (is_number(row.fields[count(header.names)])) return has_no_label && usual.same_counts;
  // Or a count of the rows stands under x or y, and the short rows lack their last field.
  const auto [first, last] = std::ranges::minmax(header.leading);
  if (usual.counts_rows && first == 0 && is_number(field_at(row.fields, last + 1))) return false;
  const bool has_points = header.separator != ',' || row.text.find('.') != std::string::npos;
  return has_no_label || (!usual.kinds.empty() && has_points);
}

/// Whether what a short row lacks is plainly at its end.
bool ends_early(const Header& header, const RowFormat& usual) {
  const auto [first, last] = std::ranges::minmax(header.leading);
  if (usual.kinds.empty()) {  // then one of the names may be a word too many, except in plain CSV
    return last == 1 || (header.separator == header.own_separator && !is_run(header.separator) &&
                         !is_marked(header.text));
  }
  if (!is_run(header.separator) || usual.kinds.ends_with('w') || header.names.back() == "error")
    return true;
  // No other number may stand before x or y, but for one that counts the rows.
  return std::count(usual.kinds.begin() + std::min(first, 1), usual.kinds.begin() + last, 'n') == 1;
}

/// Between runs of blanks, an empty field or a note with a space moves the numbers after it.
bool has_moved(const TextRecord& row, const Header& header, const RowFormat& usual,
               bool reads_more) {
  const int size = std::ranges::max(header.leading) + 1;
  if (!is_run(header.separator)) return false;
  if (usual.kinds.empty()) return kinds(row, size) != std::string(size, 'n');
  if (!usual.is_indented && widest_gap(row.text, 1) > 0) return true;
  const bool end_matters = size > 2 || reads_more;  // else x and y come first, and are all we need

  return widest_gap(row.text, end_matters ? 1 << 30 : size) > with_slack(usual.gap) ||
         !usual.kinds.starts_with(
             kinds(row, std::min(end_matters ? size + 1 : size, count(usual.kinds))));
}

/// Whether numbers in --columns say all that there is to know about a row that does not match. They
/// do not where blanks may hide an empty field, or where commas may be decimal points.
bool numbers_settle(const TextRecord& row, const Header& header, const RowFormat& usual) {
  const bool has_more = filled(row.fields) > count(header.names);
  if (is_run(header.separator)) return has_more && usual.gap <= with_slack(widest_gap(row.text));
  return !has_more || header.separator != ',' || row.text.find('.') != std::string::npos;
}

/// Throws unless it is plain which field of the row each name stands for.
void require_clear_fields(const TextRecord& row, const TableText& table, const RowFormat& usual,
                          bool reads_more) {
  const Header& header = table.header;
  if (header.matches(row.fields) || is_cut_short(row, header)) return;
  const bool has_more = filled(row.fields) > count(header.names);
  const bool is_in_place = !has_moved(row, header, usual, reads_more);
  const bool is_settled = is_in_place && numbers_settle(row, header, usual);
  if (is_settled && header.by_number) return;
  if (is_in_place && !header.has_labels &&
      (has_more ? has_unnamed_end(row, header, usual) : ends_early(header, usual)))
    return;

  const TextRecord& first = table.rows[0];
  std::string message =
      std::string("the row has ") + (has_more ? "more" : "fewer") + " fields than " +
      (header.line > 0 ? "the header, " + shown(header.text) + ", has names" : "others") +
      ". The first row is " + shown(first.text) +
      (&row == &first ? "" : ", and this one is " + shown(row.text)) + ". Give each field one name";
  if (is_run(header.separator)) message += ", write NA in an empty one, and quote one with spaces";
  if (has_more && header.separator == ',')
    message += ". With commas between the fields, the numbers need decimal points";
  if (!header.by_number && (is_settled || usual.same_counts))
    message += std::string(". ") + other_columns;
  throw BadLine(row.line, message);
}

/// Whether the fields may be names that a program has made of numbers: they count up from 0 or 1,
/// perhaps after a corner with a word, or they follow an empty corner.
bool may_be_names(const Fields& fields, const Fields& next) {
  const int corner = is_number(fields[0]) ? 0 : 1;
  const Fields names(fields.begin() + corner, fields.begin() + std::max(filled(fields), corner));
  if (names.empty() || !std::ranges::all_of(names, is_number)) return false;
  if (fields[0].empty() && !next[0].empty() && may_be_label(next[0])) return true;
  const int first = names[0] == "0" ? 0 : 1;
  for (int k = 0; k < count(names); ++k) {
    if (names[k] != std::to_string(first + k)) return false;
  }
  return true;
}

/// Where --columns gives numbers, nothing else tells pandas' header ",0,1" from a point.
void require_clear_start(const TableText& table) {
  const Header& header = table.header;
  const bool has_plain_header =
      header.line > 0 && header.separator == header.own_separator && !is_marked(header.text);
  if (!header.by_number || has_plain_header || !header.places({"x"}).empty()) return;
  const TextRecord& first = table.rows[0];
  if (count(table.rows) < 2 || !header.is_row(first.fields) ||
      !may_be_names(first.fields, table.rows[1].fields))
    return;
  throw BadLine(first.line,
                shown(first.text) +
                    " may be a header or a row; say where the rows begin, by adding from=" +
                    std::to_string(table.rows[1].line) + " or from=" + std::to_string(first.line) +
                    " to --columns");
}

}  // namespace

TableText table_in(std::string_view text, const std::vector<Column>& columns, int from) {
  TableText table{find_header(text, columns, from)};
  Header& header = table.header;
  const auto is_row = [&](const Fields& fields) { return header.is_row(fields); };
  sort_lines(records_of(text, header.separator, is_row), from, table);
  if (from == 0) require_clear_start(table);

  const auto matches = [&](const TextRecord& row) { return header.matches(row.fields); };
  if (std::ranges::all_of(table.rows, matches)) return table;
  const RowFormat usual = row_format(header, table.rows);
  const auto found = std::ranges::count_if(
      columns, [&](const Column& column) { return !header.places(column).empty(); });
  for (const TextRecord& row : table.rows) require_clear_fields(row, table, usual, found > 2);
  for (const TextRecord& row : table.rows) {
    if (filled(row.fields) > count(header.names)) header.names.resize(filled(row.fields));
  }
  return table;
}

}  // namespace efs
