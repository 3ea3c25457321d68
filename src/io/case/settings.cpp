#include "io/case/settings.hpp"

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "io/case/keys.hpp"

namespace efs {
namespace {

/// What is wrong with a text that has more than its leading `number`.
std::string fault_after(const std::string& number, const std::string& after) {
  const std::string rest = normal_spelling(trimmed(after));
  const auto starts_with_one_of = [&](const char* letters) {
    return rest.find_first_of(letters) == 0;
  };
  const bool number_follows = rest.find_first_of("0123456789+-") == 1;
  if (rest.starts_with(',') && (number + rest).find('.') == std::string::npos) {
    return "has a comma; for a decimal point write " + number + "." + rest.substr(1) +
           ", and write thousands with no separator";
  }
  if (number.find_first_not_of("-0") == std::string::npos && rest.size() > 1 &&
      starts_with_one_of("xob") && after[0] != ' ') {
    return "is hexadecimal, octal or binary; write it as a decimal number";
  }
  if (starts_with_one_of("dq") && number_follows) {
    return "has Fortran's exponent; write " + number + "e" + rest.substr(1);
  }
  if (rest == "%") return "is a percentage; write the value itself, as 0.05 for 5 %";
  if (starts_with_one_of("0123456789") && rest.find('/') == std::string::npos) {
    return "is two numbers; is a comma missing between them? Thousands take no separator";
  }
  if (starts_with_one_of(".,'e")) return "is not a number; write it like 1234.5 or 1.5e-3";
  const auto is_operator = [&](const char* word) { return rest.starts_with(word); };
  if (starts_with_one_of("0123456789/*^+-:(x") ||
      std::ranges::any_of(std::array{"×", "·", "÷", "²", "³", "½", "¼", "¾", "π", "pi"},
                          is_operator)) {
    return "is a fraction or an expression, which efs does not work out; write its value as one "
           "decimal number";
  }
  return "has '" + trimmed(after) + "' after the number; write the number alone, with no unit " +
         "(--help gives the unit that each key is in)";
}

double parse_bounded(const std::string& text, Bounds bounds) {
  const double value = parse_number(text);
  if (value < bounds.least || value > bounds.most) {
    throw BadInput(text + " is out of range; it must be from " + short_text(bounds.least, 7) +
                   " to " + short_text(bounds.most, 7));
  }
  return value;
}

void parse(const std::string& text, const Key& key, double& field) {
  field = parse_bounded(text, key.bounds);
}

void parse(const std::string& text, const Key& key, int& field) {
  const double value = parse_bounded(text, key.bounds);
  if (value != std::floor(value)) throw BadInput(text + " is not a whole number");
  field = static_cast<int>(value);
}

void parse(const std::string& text, const Key& key, Automatic& field) {
  field = normal_spelling(text) == "auto" ? Automatic() : parse_bounded(text, key.bounds);
}

void parse(const std::string& text, const Key& /*key*/, bool& field) {
  const std::string word = normal_spelling(text);
  if (word != "true" && word != "false") throw BadInput("'" + text + "' is neither true nor false");
  field = word == "true";
}

/// The place of the word among the key's choices.
int choice(const std::string& text, const Key& key) {
  std::string word = normal_spelling(text);
  if (key.name == "curvature" && word == "height-function") word = "circle";  // its former name
  const auto found = std::ranges::find(key.choices, word);
  if (found != key.choices.end()) return static_cast<int>(found - key.choices.begin());
  throw BadInput("'" + text + "' is not one of " + joined(key.choices, ", ") + "; did you mean " +
                 nearest_spelling(word, key.choices) + "?");
}

template <class Choice>
void parse(const std::string& text, const Key& key, Choice& field) {
  field = static_cast<Choice>(choice(text, key));
}

void parse(const std::string& text, const Key& key, std::optional<Inlet>& field) {
  const int place = choice(text, key);  // "auto" is first
  field = place == 0 ? std::nullopt : std::optional(static_cast<Inlet>(place - 1));
}

void parse(const std::string& text, const Key& key, std::string& field) {
  field = key.name == "statistics" || key.name.ends_with("columns") ? text : normal_spelling(text);
  if (!key.choices.empty()) choice(text, key);
}

/// [[1, 2, ...], [3, 4, ...]]; a single shape needs no outer brackets.
void parse(const std::string& typed, const Key& key, Shapes& field) {
  const std::string text = trimmed(typed);
  const BadInput malformed("'" + text + "' is not a list of rows of " +
                           short_text(key.bounds.least) + " numbers, with decimal points");
  if (!text.starts_with('[') || !text.ends_with(']')) throw BadInput(malformed);
  std::string rows = trimmed(text.substr(1, text.size() - 2));
  if (!rows.empty() && !rows.starts_with('[')) rows = text;
  field.clear();
  while (!rows.empty()) {  // each pass takes one row off the front
    const std::size_t close = rows.find(']');
    if (!rows.starts_with('[') || close == std::string::npos) throw BadInput(malformed);
    std::vector<double>& row = field.emplace_back();
    for (const std::string& number : split(trimmed(rows.substr(1, close - 1)), ',')) {
      row.push_back(parse_bounded(trimmed(number), {-1e12, 1e12}));
    }
    if (static_cast<double>(row.size()) != key.bounds.least) throw BadInput(malformed);
    if (field.size() > 1000) throw BadInput("there are more than 1000 shapes");
    rows = trimmed(rows.substr(close + 1));
    if (rows.starts_with(',')) rows = trimmed(rows.substr(1));
  }
}

std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

double parse_number(const std::string& typed) {
  constexpr std::size_t longest_number = 100;  // keeps the time linear in a very long text
  // TOML allows a leading plus, and underscores between digits.
  std::string text = typed.substr(typed.starts_with('+') && !typed.starts_with("+-") ? 1 : 0);
  if (text.starts_with("−")) text.replace(0, std::string("−").size(), "-");
  const auto is_digit = [&](std::size_t k) {
    return k < text.size() && text[k] >= '0' && text[k] <= '9';
  };
  for (std::size_t k = 1; k < std::min(text.size(), longest_number); ++k) {
    if (text[k] == '_' && is_digit(k - 1) && is_digit(k + 1)) text.erase(k, 1);
  }
  const auto [value, length] = leading_number(text);
  if (!std::isfinite(value)) {
    throw BadInput("'" + typed + "' is not a finite number in decimal form, such as 0.25 or 1e-3");
  }
  if (!trimmed(text.substr(length)).empty()) {
    throw BadInput("'" + typed + "' " + fault_after(text.substr(0, length), text.substr(length)));
  }
  return value;
}

std::string nearest_spelling(const std::string& name, const std::vector<std::string>& names) {
  return std::ranges::min(names, {}, [&](const std::string& candidate) {
    const bool holds_it = name.size() > 3 && candidate.find(name) != std::string::npos;
    return holds_it ? 2 : edit_distance(name.substr(0, 100), candidate);
  });
}

std::vector<Parameter> closure_parameters(const std::vector<ClosureModel>& closures) {
  std::vector<Parameter> all;
  for (const ClosureModel& model : closures) {
    for (Parameter parameter : model.parameters) {
      parameter.name = normal_spelling(parameter.name);
      const auto twin = std::ranges::find(all, parameter.name, &Parameter::name);
      if (twin == all.end()) {
        all.push_back(parameter);
      } else {
        twin->least = std::min(twin->least, parameter.least);
        twin->most = std::max(twin->most, parameter.most);
      }
    }
  }
  return all;
}

void set_key(Case& c, const std::string& name, const std::string& value,
             const std::vector<ClosureModel>& closures) {
  const std::string wanted = normal_spelling(name);
  std::vector<std::string> names;
  for (const Parameter& parameter : closure_parameters(closures)) {
    names.push_back(parameter.name);
    if (parameter.name != wanted) continue;
    // The case files that efs writes hold the word of a key that this parameter hides.
    if (("\n" + case_text(c)).find("\n" + wanted + " = " + quoted_text(value)) != std::string::npos)
      return;
    c.closure_parameters[wanted] = parse_bounded(value, {parameter.least, parameter.most});
    return;
  }
  for (Key key : case_keys()) {
    names.push_back(key.name);
    if (key.name != wanted) continue;
    if (key.name == "closure") {
      for (const ClosureModel& model : closures) key.choices.push_back(normal_spelling(model.name));
    }
    std::visit([&](auto member) { parse(value, key, c.*member); }, key.member);
    return;
  }
  throw BadInput("unknown key; did you mean " + nearest_spelling(wanted, names) + "?");
}

}  // namespace efs
