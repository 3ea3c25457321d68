// A remark is a subject and a unit. It counts only if we know its subject for a column or for the
// table, since there is no end to the other things that have a length.
#include "io/tables/unit_remarks.hpp"

namespace efs {
namespace {

/// Whether the word is in the list, which has a space at both ends.
bool is_in(const std::string& word, std::string_view list) {
  return list.find(' ' + word + ' ') != std::string::npos;
}

bool has_any(const Fields& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_in(word, list); });
}

constexpr std::string_view links =
    " , : ( in of is are all both given measured expressed stated reported recorded ";
constexpr std::string_view fillers =
    " the and & or but this these following below here mean free water liquid experimental "
    "horizontal "
    "vertical radial axial spatial axis axes coordinate position distance one 1 si s kg "
    "output export file digitised digitized shape ";
constexpr std::string_view other_things =
    " diameter radius size width depth thickness spacing resolution nozzle needle probe ";
constexpr std::string_view prepositions = " of from for at by in on to above below under after ";
constexpr std::string_view for_the_line = " surface profile interface contour outline ";
constexpr std::string_view for_the_table =
    " data values numbers table points columns measurements everything length ";
constexpr std::string_view for_lengths =
    " unit units lengths coordinates coords positions dimensions distances ";
constexpr std::string_view for_others = " unit units velocity velocities speeds pressure ";

/// In lower case. "(" stands for an opening bracket, ":" for what defines, and "," for any other
/// punctuation. "Column 2" is one word.
Fields words_in(std::string_view comment) {
  std::string spaced;
  for (const char letter : normal_spelling(std::string(comment))) {
    const auto is = [&](std::string_view letters) {
      return letters.find(letter) != std::string::npos;
    };
    if (is("[("))
      spaced += " ( ";
    else if (is(":=") || (letter == '-' && spaced.ends_with(' ')))
      spaced += " : ";
    else if (is(",;|\t)]"))
      spaced += " , ";
    else if (!is("\"'"))
      spaced += is("-\n") ? ' ' : letter;
  }
  Fields words;
  for (const std::string& word : fields_of(spaced, ' ')) {
    const std::string last = field_at(words, count(words) - 1);
    if (is_in(last, " column col ") && is_whole_number(word))
      words.back() = "column" + word;
    else if (word == "x/y")
      words.insert(words.end(), {"x", "y"});
    else if (word.size() > 2 && word.ends_with('.'))  // not the M. of a name
      words.insert(words.end(), {word.substr(0, word.size() - 1), ","});
    else if (word != "," || !is_in(last, " , : "))
      words.push_back(word == "errors" ? "error" : word);
  }
  if (!words.empty() && words.back() == ",") words.pop_back();
  if (!words.empty() && words.back().ends_with('.')) words.back().pop_back();
  return words;
}

/// The unit that the k-th word announces, with its multiple; empty if it announces none.
std::string unit_at(const Fields& words, int k, const Column& column) {
  const auto word = [&](int offset) -> const std::string& { return field_at(words, k + offset); };
  const auto says_unit = [&](int offset) { return is_in(word(offset), " unit units "); };
  if (word(0).empty() || is_number(word(0))) return "";
  // After "Units:" any word counts, so that one which is not known is refused.
  if (column.is_length() && says_unit(-2) && is_in(word(-1), " : , ") && k + 1 == count(words))
    return word(0);
  const bool ends_clause = word(1).empty() || is_in(word(1), " , : ( ");
  if (!column.units.contains(word(0)) || (word(0) == "in" && !ends_clause)) return "";
  if (is_in(word(1), " s s^ per / ")) return "";  // a speed
  if (is_number(word(-1)))                        // "in units of 25 mm", but not "a gap of 25 mm"
    return says_unit(-3) && is_in(word(-2), " of : , ") ? word(-1) + " " + word(0) : "";
  return is_in(word(-1), " in ( : , are is of unit units length ") ? word(0) : "";
}

/// Whether a value follows the k-th word, as in "Length [mm]: 40".
bool has_value(const Fields& words, int k) {
  const auto next = std::find_if_not(words.begin() + k + 1, words.end(),
                                     [](const std::string& word) { return is_in(word, " , : "); });
  return next != words.end() && is_number(*next) && (next + 1 == words.end() || next[1] == ",");
}

/// The words by which a comment may speak of the columns, as lists for `is_in`.
struct Vocabulary {
  std::string own;            // of the column whose unit we seek
  std::string names;          // of all columns
  std::string coordinates;    // of those that may share one unit in brackets, as in "x y (mm)"
  std::string_view quantity;  // of all columns of its kind

  [[nodiscard]] bool is_general(const std::string& word) const {
    return std::ranges::any_of(std::array{links, fillers, for_the_line, for_the_table, quantity},
                               [&](std::string_view list) { return is_in(word, list); });
  }
  [[nodiscard]] bool is_name(const std::string& word) const {
    return is_in(word, names) && !is_general(word);
  }
};

Vocabulary vocabulary_of(const Header& header, const Column& column, int place) {
  const auto first_word = [](const std::string& name) {
    return normal_spelling(name.substr(0, name.find_first_of(" -_:[(/"))) + ' ';
  };
  const auto words_for = [&](int k) {
    return first_word(field_at(header.names, k)) + "column" + std::to_string(k + 1) + ' ';
  };
  Vocabulary words{' ' + first_word(column.name) + words_for(place), " x y z error u v w ",
                   " x y z " + words_for(header.leading[0]) + words_for(header.leading[1]),
                   column.is_length() ? for_lengths : for_others};
  words.names += words.own;
  for (int k = 0; k < count(header.names); ++k) words.names += words_for(k);
  if (!column.is_length()) words.coordinates = words.names;
  return words;
}

/// The last clauses of the subject, as far back as we know every word in them.
Fields known_end(const Fields& subject, const Vocabulary& words) {
  const auto stranger = std::find_if(subject.rbegin(), subject.rend(), [&](const auto& word) {
    return !words.is_general(word) && !words.is_name(word);
  });
  if (stranger == subject.rend()) return subject;
  const auto starts_clause = [](const std::string& word) { return is_in(word, " , : ( all "); };
  Fields known(std::find_if(stranger.base(), subject.end(), starts_clause), subject.end());
  // In "nozzle diameter (unit: mm)", the last clause only goes on about the nozzle.
  if (is_in(*stranger, other_things) && !has_any(known, " x y all ")) return {};
  return known;
}

/// Of a subject that names columns, such as "x and y".
Claim claim_by_names(const Fields& subject, bool in_brackets, const Vocabulary& words) {
  Fields named;
  std::ranges::copy_if(subject, std::back_inserter(named),
                       [&](const std::string& word) { return words.is_name(word); });
  if (in_brackets && !is_in(named.back(), words.coordinates)) named = {named.back()};
  if (has_any(named, " error ") && !has_any(subject, " x and & , ")) named = {"error"};  // of y
  return has_any(named, words.own) ? Claim::firm : Claim::none;
}

/// Of a clause with words that we do not know. It counts if it defines the column, as does
/// "y: height above the floor", or if its head is the line, as in "Digitised profile of run 7".
Claim claim_by_head(Fields clause, const Vocabulary& words, const Column& column) {
  clause.erase(clause.begin(), std::find(clause.rbegin(), clause.rend(), ",").base());
  if (words.is_name(field_at(clause, 0)) && is_in(field_at(clause, 1), " : ( is ") &&
      !is_number(field_at(clause, 2)))
    return is_in(clause[0], words.own) ? Claim::firm : Claim::none;
  clause.erase(std::ranges::find_if(clause, [](auto& word) { return is_in(word, prepositions); }),
               clause.end());
  std::erase_if(clause, [](const std::string& word) { return is_in(word, links); });
  const bool is_of_the_line = is_in(field_at(clause, count(clause) - 1), for_the_line);
  return is_of_the_line && !has_any(clause, other_things) && !column.is_error() ? Claim::weak
                                                                                : Claim::none;
}

/// What the words before a unit say of the column.
Claim claim_of(Fields subject, bool starts_line, const Vocabulary& words, const Column& column) {
  const bool in_brackets = field_at(subject, count(subject) - 1) == "(";
  const bool is_bare = starts_line && !has_any(subject, " , : ");  // a row of units is not
  while (!subject.empty() && is_in(subject.back(), links)) subject.pop_back();
  const Fields known = known_end(subject, words);

  if (std::ranges::any_of(known, [&](const std::string& word) { return words.is_name(word); }))
    return claim_by_names(known, in_brackets, words);
  if (column.is_error()) return claim_by_head(subject, words, column);
  if (has_any(known, words.quantity)) return Claim::firm;
  if (subject.empty()) return is_bare ? Claim::weak : Claim::none;  // "measured in inches"
  const bool is_all_known = starts_line && known.size() == subject.size();
  if (is_all_known || has_any(known, " all data values ")) return Claim::weak;
  return claim_by_head(subject, words, column);
}

}  // namespace

std::vector<UnitRemark> unit_remarks(const TableText& table, const Column& column, int place) {
  const Header& header = table.header;
  const Vocabulary vocabulary = vocabulary_of(header, column, place);
  std::vector<UnitRemark> remarks;
  for (const TextRecord& record : table.others) {
    std::string_view prose = unmarked(record.text);
    // Of a header with separators, only the preface is prose.
    if (record.text == header.text && header.own_separator != ' ')
      prose = prose.substr(0, prose.find(": ") + 1);
    const Fields words = words_in(prose);
    for (int start = 0, k = 0; k < count(words); ++k) {
      const std::string unit = unit_at(words, k, column);
      if (unit.empty()) continue;
      const Fields subject(words.begin() + start, words.begin() + k - (unit == words[k] ? 0 : 1));
      if (!has_value(words, k) || has_any(subject, " unit units "))
        remarks.push_back({record.line, unit, claim_of(subject, start == 0, vocabulary, column)});
      start = k + 1;
    }
  }
  return remarks;
}

}  // namespace efs
