#include "io/tables/unit_names.hpp"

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

}  // namespace efs
