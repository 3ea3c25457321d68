#include "io/input/rows.hpp"

#include <algorithm>
#include <set>

#include "numerics/types.hpp"

namespace efs {
namespace {

using Rows = std::vector<TextRecord*>;

bool has_number(const TextRecord& record) {
  return std::ranges::any_of(record.fields, [](const std::string& field) {
    const char letter = field[std::min(field.find_first_not_of("+-−.,\" "), field.size())];
    return letter >= '0' && letter <= '9';
  });
}

/// All lines from the first with a number to the last, but for comments and repeats of the titles.
Rows plain_rows(const Header& header, std::vector<TextRecord>& records) {
  std::set<std::string_view> titles;
  Rows rows;
  for (TextRecord& record : records) {
    const bool is_first = record.line == header.first_row ||
                          (header.line > 0 && record.line > header.line && has_number(record) &&
                           record.text.find('=') == std::string::npos);
    if (is_marked(record.text) && !(header.marked_rows && record.line >= header.first_row &&
                                    record.fields[0].size() > 1 && has_number(record)))
      continue;
    if (rows.empty() && !is_first) titles.insert(record.text);
    if (!titles.contains(record.text)) rows.push_back(&record);
  }
  while (!rows.empty() && !has_number(*rows.back())) rows.pop_back();
  if (rows.empty()) throw BadLine(header.line, "there are no rows of numbers under the header");
  return rows;
}

/// R quotes its row labels, and pandas indents the header above them.
bool shows_labels(const Header& header, const Rows& rows) {
  return rows[0]->text.starts_with('"') || header.text.starts_with(' ');
}

/// Whether each row has a word or a whole number before the named fields. Unless it is plain that
/// those are labels, they must differ from row to row.
bool has_labels(const Header& header, const Rows& rows) {
  const bool is_quoted = rows[0]->text.starts_with('"') &&
                         std::ranges::count(rows[0]->text, '"') == 2;  // as no x or y would be
  const bool fits_as_it_is =
      header.is_row(rows[0]->fields) && !(is_quoted && std::ranges::min(header.leading) == 0);
  const int size = (fits_as_it_is ? count(header.names) : filled(header.names)) + 1;
  const bool is_plain = shows_labels(header, rows) || !fits_as_it_is;
  int widest = fits_as_it_is ? 0 : size;
  for (int i = 0; i < count(rows); ++i) {
    const Fields& fields = rows[i]->fields;
    const bool differs = i == 0 || fields[0] != rows[i - 1]->fields[0];
    const bool is_label =
        (is_plain || differs) && (is_whole_number(fields[0]) || !is_number(fields[0]));
    if (!is_label || (count(fields) != size && filled(fields) != size)) return false;
    widest = std::max(widest, filled(fields));
  }
  return widest > filled(header.names) && header.is_row(rows[0]->fields, 1);
}

/// The longest run of blanks between two fields, with a tab as wide as eight spaces.
int widest_gap(std::string_view text) {
  int widest = 0;
  int gap = 0;
  for (const char letter : text.substr(text.find_first_not_of(" \t"))) {
    if (letter != ' ' && letter != '\t') widest = std::max(widest, gap);
    gap = letter == ' ' ? gap + 1 : letter == '\t' ? gap + 8 : 0;
  }
  return widest;
}

/// The first row whose fields beyond the names are no unnamed columns at the end. Those hold notes,
/// or else a number in each row. They must not be what decimal commas, labels or a note with spaces
/// have pushed there.
const TextRecord* first_too_long(const Header& header, const Rows& rows) {
  const auto any = [&](auto test) { return std::ranges::any_of(rows, test); };
  const int size = count(header.names);
  const bool has_fractions = any([](auto* row) {
    return is_number(row->fields[0]) && row->fields[0].find_first_of(".,") != std::string::npos;
  });
  if (has_fractions && !shows_labels(header, rows) &&
      !any([&](auto* row) { return row->fields.size() != rows[0]->fields.size(); }) &&
      (header.separator != ' ' ||
       std::all_of(rows[0]->fields.begin(),
                   rows[0]->fields.begin() +
                       std::min(std::ranges::max(header.leading), count(rows[0]->fields)),
                   is_number))) {
    return nullptr;
  }
  const bool allows_notes = (header.separator != ',' || any([](auto* row) {
                               return row->text.find('.') != std::string::npos;
                             })) &&
                            (has_fractions || any([&](auto* row) {
                               return count(row->fields) <= size || !header.is_row(row->fields, 1);
                             }));
  for (const TextRecord* row : rows) {
    if (filled(row->fields) > size && (!allows_notes || is_number(row->fields[size]))) return row;
  }
  return nullptr;
}

/// The first row that does not just end early: a word too many in the header, or an empty field
/// between spaces, may have shifted other numbers under its names.
const TextRecord* first_too_short(const Header& header, const Rows& rows) {
  const int named = header.line == 0 ? count(header.names) : filled(header.names);
  const TextRecord* full = nullptr;
  int usual_gap = 0;
  for (const TextRecord* row : rows) {
    if (count(row->fields) >= named)
      usual_gap = std::max(usual_gap, widest_gap((full = row)->text));
  }
  const auto numbers_in = [&](const TextRecord* row) {  // up to the last of the leading places
    std::string marks;
    for (int k = 0; k <= std::ranges::max(header.leading); ++k)
      marks += is_number(field_at(row->fields, k)) ? '1' : '-';
    return marks;
  };
  for (const TextRecord* row : rows) {
    if (count(row->fields) >= named) continue;
    const bool has_one_reading = std::ranges::count(numbers_in(row), '1') <= 2;
    const bool is_csv = header.separator == header.own_separator && header.separator != ' ' &&
                        !is_marked(header.text);
    if (full == nullptr && !has_one_reading && !is_csv) return row;
    if (full != nullptr && header.separator == ' ' &&
        (numbers_in(row) != numbers_in(full) || widest_gap(row->text) > usual_gap ||
         (!has_one_reading && is_number(full->fields.back()) && header.names.back() != "error" &&
          header.leading != std::vector{1, 2})))
      return row;
  }
  return nullptr;
}

/// A label may begin with a comment's mark. But "#2" among 1 and 3 is a row that was struck out.
bool has_shape_of(const TextRecord& row, const TextRecord& comment, const Header& header) {
  const std::string label(unmarked(comment.fields[0]));
  const bool is_struck_out = is_number(row.fields[0]) ? label.empty() || is_number(label)
                                                      : label.empty() && header.separator == ' ';
  return (!is_struck_out || comment.fields[0].empty()) && header.is_row(comment.fields) &&
         !is_number(field_at(comment.fields, count(header.names)));
}

}  // namespace

TableText table_in(std::string_view text, const std::vector<Column>& columns) {
  TableText table{find_header(text, columns)};
  Header& header = table.header;
  std::vector<TextRecord> records = records_of(text, {header.separator}, [&](const Fields& fields) {
    return header.is_row(fields) ||
           (count(fields) > count(header.names) && header.is_row(fields, 1));
  });
  for (TextRecord& record : records) {
    // Among spaces, tabs still keep the place of an empty field.
    const bool is_short = header.separator == ' ' && record.fields.size() < header.names.size();
    if (is_short && fields_of(record.text, '\t').size() == header.names.size())
      record.fields = fields_of(record.text, '\t');
    record.fields = header.lined_up(std::move(record.fields));
  }
  const Rows rows = plain_rows(header, records);
  table.has_labels = has_labels(header, rows);
  if (table.has_labels) header.names.insert(header.names.begin(), "");
  header.locate(columns);
  for (const bool has_more : {true, false}) {
    const TextRecord* row = has_more ? first_too_long(header, rows) : first_too_short(header, rows);
    if (row == nullptr) continue;
    throw BadLine(
        row->line,
        std::string("the row has ") + (has_more ? "more" : "fewer") + " fields than " +
            (header.line > 0 ? "the header, " + shown(header.text) + ", has names" : "others") +
            ". The first row is " + shown(rows[0]->text) +
            (row == rows[0] ? "" : ", and this one is " + shown(row->text)) +
            ". Give each field one name, or give the columns' numbers, as in --columns x=1,y=2, "
            "and any unit with --table-unit" +
            (has_more && header.separator == ','
                 ? ". With commas between the fields, the numbers need decimal points"
                 : ""));
  }
  const TextRecord first = *rows[0];
  header.names.resize(std::max(header.names.size(), first.fields.size()));
  for (TextRecord& record : records) {
    const bool is_row = std::ranges::binary_search(rows, &record) ||
                        (record.line > header.line && is_marked(record.text) &&
                         has_shape_of(first, record, header));
    (is_row ? table.rows : table.others).push_back(std::move(record));
  }
  return table;
}

}  // namespace efs
