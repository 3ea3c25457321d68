// Which lines of a table are its rows, and whether their fields match the header's names.
#include "io/tables/rows.hpp"

#include <set>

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
/// repeats of the titles and for comments of another shape.
void sort_lines(Rows records, TableText& table) {
  const Header& header = table.header;
  const auto is_plain = [&](const TextRecord& record) {
    return record.line == header.first_row ||
           (!is_marked(record.text) && has_number(record.fields));
  };
  const auto first = std::ranges::find_if(records, [&](const TextRecord& record) {
    const bool is_setting = record.text.find('=') != std::string::npos;  // as Tecplot's ZONE I=9
    return record.line == header.first_row ||
           (header.line > 0 && record.line > header.line && is_plain(record) && !is_setting);
  });
  if (first == records.end())
    throw BadLine(header.line, "there are no rows of numbers under the header");
  const TextRecord model = *first;
  const int last_line = std::find_if(records.rbegin(), records.rend(), is_plain)->line;
  std::set<std::string_view> titles;
  for (TextRecord& record : records) {
    if (record.line < model.line) titles.insert(record.text);
    const bool is_row = is_marked(record.text)
                            ? record.line > header.line && has_shape_of(model, record, header)
                            : record.line <= last_line && !titles.contains(record.text);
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

/// What the rows are like, by which one that does not match the names is judged.
struct Habits {
  std::string kinds;                  // of the first row that matches; empty if none does
  int gap = 0;                        // the widest in such rows, or in a header lined up with them
  bool same_counts = true;            // of fields, in all rows
  bool starts_with_fraction = false;  // in some row
};

Habits habits_of(const Header& header, const Rows& rows) {
  Habits usual{"", header.text.starts_with("  ") ? widest_gap(header.text) : 0};
  for (const TextRecord& row : rows) {
    usual.same_counts &= row.fields.size() == rows[0].fields.size();
    usual.starts_with_fraction |=
        row.fields[0].find_first_of(".,") != std::string::npos && is_number(row.fields[0]);
    if (!header.matches(row.fields) || !header.is_row(row.fields)) continue;
    if (usual.kinds.empty()) usual.kinds = kinds(row, count(header.names));
    usual.gap = std::max(usual.gap, widest_gap(row.text));
  }
  return usual;
}

/// Whether the fields beyond the names are plainly unnamed columns, and not what row labels or
/// decimal commas have pushed there.
bool has_unnamed_end(const TextRecord& row, const Header& header, const Habits& usual) {
  // No label is a fraction, unless R has quoted it, or pandas has indented the header above it.
  const bool has_no_label = usual.starts_with_fraction && !row.text.starts_with('"') &&
                            (!header.text.starts_with(' ') || row.text.starts_with(' '));
  if (is_number(row.fields[count(header.names)])) return has_no_label && usual.same_counts;
  const bool has_points = header.separator != ',' || row.text.find('.') != std::string::npos;
  return has_no_label || (!usual.kinds.empty() && has_points);
}

/// Whether what a short row lacks is plainly at its end.
bool ends_early(const Header& header, const Habits& usual) {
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
bool has_moved(const TextRecord& row, const Header& header, const Habits& usual, bool reads_more) {
  const int size = std::ranges::max(header.leading) + 1;
  if (!is_run(header.separator)) return false;
  if (usual.kinds.empty()) return kinds(row, size) != std::string(size, 'n');
  const bool end_matters = size > 2 || reads_more;  // else x and y come first, and are all we need
  const int widest = usual.gap + usual.gap / 4;     // as the numbers differ in width
  return widest_gap(row.text, end_matters ? 1 << 30 : size) > widest ||
         !usual.kinds.starts_with(
             kinds(row, std::min(end_matters ? size + 1 : size, count(usual.kinds))));
}

}  // namespace

TableText table_in(std::string_view text, const std::vector<Column>& columns) {
  TableText table{find_header(text, columns)};
  Header& header = table.header;
  sort_lines(records_of(text, header.separator,
                        [&](const Fields& fields) { return header.is_row(fields); }),
             table);
  const TextRecord& first = table.rows[0];
  const Habits usual = habits_of(header, table.rows);
  const auto found = std::ranges::count_if(
      columns, [&](const Column& column) { return !header.places(column).empty(); });
  for (const TextRecord& row : table.rows) {
    if (header.matches(row.fields)) continue;
    const bool has_more = filled(row.fields) > count(header.names);
    if (!header.has_labels && !has_moved(row, header, usual, found > 2) &&
        (has_more ? has_unnamed_end(row, header, usual) : ends_early(header, usual)))
      continue;
    throw BadLine(
        row.line,
        std::string("the row has ") + (has_more ? "more" : "fewer") + " fields than " +
            (header.line > 0 ? "the header, " + shown(header.text) + ", has names" : "others") +
            ". The first row is " + shown(first.text) +
            (&row == &first ? "" : ", and this one is " + shown(row.text)) +
            ". Give each field one name. " + other_columns +
            (has_more && header.separator == ','
                 ? ". With commas between the fields, the numbers need decimal points"
                 : ""));
  }
  header.names.resize(std::max(header.names.size(), first.fields.size()));
  return table;
}

}  // namespace efs
