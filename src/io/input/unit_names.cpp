#include "io/input/unit_names.hpp"

#include <algorithm>

#include "io/input/settings.hpp"
#include "numerics/text.hpp"
#include "numerics/types.hpp"

namespace efs {
namespace {

/// In metres. A pixel is known as a unit, so that it is not overlooked, but it has no size.
UnitFactors in_metres() {
  UnitFactors units{{"m", 1},           {"dm", 0.1},        {"cm", 0.01},     {"mm", 1e-3},
                    {"um", 1e-6},       {"µm", 1e-6},       {"μm", 1e-6},     {"micron", 1e-6},
                    {"microns", 1e-6},  {"nm", 1e-9},       {"in", 0.0254},   {"inch", 0.0254},
                    {"inches", 0.0254}, {"ft", 0.3048},     {"feet", 0.3048}, {"px", unknown},
                    {"pixel", unknown}, {"pixels", unknown}};
  for (const std::string metre : {"metre", "metres", "meter", "meters"}) {
    units.insert(
        {{metre, 1}, {"centi" + metre, 0.01}, {"milli" + metre, 1e-3}, {"micro" + metre, 1e-6}});
  }
  return units;
}

UnitFactors already_scaled() { return {{"", 1}, {"1", 1}, {"scaled", 1}, {"dimensionless", 1}}; }

/// In lower case. "(" stands for any opening bracket, and ":" for any other run of punctuation.
Fields words_in(std::string_view comment) {
  std::string spaced;
  for (const char letter : normal_spelling(std::string(comment))) {
    const auto is = [&](std::string_view letters) {
      return letters.find(letter) != std::string::npos;
    };
    if (is("[("))
      spaced += " ( ";
    else if (is(":=,;|\t)]"))
      spaced += spaced.ends_with(": ") ? "" : " : ";
    else if (!is("\"'"))
      spaced += is("-\n") ? ' ' : letter;
  }
  Fields words = fields_of(spaced, ' ');
  if (!words.empty() && words.back().ends_with('.')) words.back().pop_back();
  return words;
}

}  // namespace

UnitFactors length_units(const Case& c) {
  UnitFactors units = already_scaled();
  for (const auto& [name, metres] : in_metres()) units[name] = metres / c.length_unit;
  return units;
}

UnitFactors speed_units(const Case& c, int power) {
  UnitFactors units = already_scaled();
  for (const auto& [name, metres] : in_metres()) {
    const double factor = metres / c.velocity_unit;
    if (power == 1) units[name + "/s"] = factor;
    if (power != 2) continue;
    for (const char* rest : {"2/s2", "^2/s^2", "²/s²"}) units[name + rest] = square(factor);
  }
  return units;
}

UnitFactors pressure_units(const Case& c) {
  UnitFactors units = speed_units(c, 2);  // of p/ρ
  units["pa"] = 1 / (c.liquid_density * square(c.velocity_unit));
  return units;
}

double unit_factor(const UnitFactors& units, const std::string& unit) {
  if (units.contains(unit)) return units.at(unit);
  const auto [multiple, length] = leading_number(unit);
  const auto rest = units.find(trimmed(unit.substr(length)));
  return multiple > 0 && rest != units.end() && !rest->first.empty() ? multiple * rest->second
                                                                     : unknown;
}

std::string bare_unit(const std::string& text) {
  const std::size_t first = text.find_first_not_of("[(/_-+=:, ");
  if (first == std::string::npos) return "";
  const std::string unit = text.substr(first, text.find_last_not_of("]) ") + 1 - first);
  return normal_spelling(unit.substr(unit.starts_with("in ") ? 3 : 0));
}

std::size_t unit_start(const std::string& name, const UnitFactors& units) {
  for (std::size_t k = name.find_first_of("[(/_-, ", 1); k < longest_field;
       k = name.find_first_of("[(/_-, ", k + 1)) {
    // Whatever stands in brackets is a unit, but y_cm must be told from y_area and y_1.
    const std::string unit = bare_unit(name.substr(k, longest_field));
    if (name.find_first_of("[(/", k) == k ||
        (units.contains(unit) && !already_scaled().contains(unit)))
      return k;
  }
  return name.size();
}

void DeclaredUnits::read(std::string_view comment, const UnitFactors& units) {
  const Fields words = words_in(comment);
  const auto is = [&](int k, const Fields& list) {
    return std::ranges::count(list, field_at(words, k)) > 0;
  };
  const auto number_at = [&](int k) { return is_number(field_at(words, k)); };
  const Fields unit{"unit", "units"};
  Fields* about = &loose;  // null if the words so far are about another column
  bool of_units = false;
  for (int k = 0; k < count(words); ++k) {
    if (is(k, own) || (is(k, others) && about != &firm)) about = is(k, own) ? &firm : nullptr;
    of_units = of_units || (is(k, unit) && is(k, own));
    // After "Units:" any word counts, so that one which is not known is refused.
    const bool is_value = of_units && is(k - 2, unit) && is(k - 1, {":"}) &&
                          k + 1 == count(words) && (k == 2 || is(k - 3, own)) && !number_at(k);
    if (!is_value && (!units.contains(words[k]) || words[k].empty() || number_at(k))) continue;
    if (is(k, {"in"}) && !is(k + 1, {"", ":", "("})) continue;  // the word, and not the inch
    const bool is_multiple = number_at(k - 1) && is(k - 2, {"of", ":"}) && is(k - 3, unit);
    const bool is_announced = is(k - 1, {"in", "("}) ||
                              (about == &firm && is(k - 1, {":", "are", "is"})) ||
                              (of_units && !number_at(k - 1) && !is(k - 1, {"from", "per"}));
    const bool is_of_a_quantity =
        !of_units && number_at(k + (is(k + 1, {":"}) ? 2 : 1));  // Depth [mm]: 25
    const bool is_of_another = is(k + 1, {"s", "s^"}) || (is(k - 1, {"("}) && is(k - 2, others) &&
                                                          !is(k - 2, own) && !is(k - 2, {"y"}));
    if (!is_multiple && !is_announced) continue;
    if (about != nullptr && !is_of_a_quantity && !is_of_another)
      about->push_back((is_multiple ? words[k - 1] + " " : "") + words[k]);
    if (!of_units) about = &loose;
  }
}

}  // namespace efs
