#include "io/tables/unit_names.hpp"

namespace efs {
namespace {

/// In metres. A pixel is known as a unit, so that it is not overlooked, but it has no size.
UnitFactors in_metres() {
  UnitFactors units{{"m", 1},           {"dm", 0.1},         {"cm", 0.01},     {"mm", 1e-3},
                    {"um", 1e-6},       {"µm", 1e-6},        {"μm", 1e-6},     {"micron", 1e-6},
                    {"microns", 1e-6},  {"nm", 1e-9},        {"in", 0.0254},   {"inch", 0.0254},
                    {"inches", 0.0254}, {"ft", 0.3048},      {"feet", 0.3048}, {"px", unknown},
                    {"pixel", unknown}, {"pixels", unknown}, {"km", 1e3},      {"si", 1}};
  for (const char* name : {"Å", "\u212B", "å", "angstrom", "angstroms"}) units[name] = 1e-10;
  for (const std::string metre : {"metre", "metres", "meter", "meters"}) {
    units.insert(
        {{metre, 1}, {"centi" + metre, 0.01}, {"milli" + metre, 1e-3}, {"micro" + metre, 1e-6}});
  }
  return units;
}

UnitFactors already_scaled() {
  return {{"", 1},    {"1", 1}, {"scaled", 1}, {"dimensionless", 1}, {"nondimensional", 1},
          {"none", 1}};
}

/// Of a speed to the power 1 or 2.
UnitFactors speed_units(const Parameters& c, int power) {
  UnitFactors units = already_scaled();
  for (const auto& [name, metres] : in_metres()) {
    const double factor = std::pow(metres / c.velocity_unit, power);
    units[name == "si" ? name : name + (power == 1 ? "/s" : "2/s2")] = factor;
    if (power == 1) units[name + "/min"] = factor / 60;
  }
  return units;
}

/// "m/s", from "m s^-1", "m·s⁻¹", "m/sec", "m per second" or "m_s" in normal spelling.
std::string with_slash(std::string unit) {
  const std::vector<std::pair<std::string, std::string>> rewritings{
      {"⁻", "-"},     {"−", "-"},   {"¹", "1"},      {"²", "2"},   {"^", ""},     {"*", ""},
      {"{", ""},      {"}", ""},    {"·", ""},       {"⋅", ""},    {".", ""},     {" per ", "/"},
      {"-per-", "/"}, {" ", ""},    {"second", "s"}, {"sec", "s"}, {"s-1", "/s"}, {"s-2", "/s2"},
      {"-/", "/"},    {"-s", "/s"}, {"ps", "/s"}};
  for (const auto& [from, to] : rewritings) {
    for (auto at = unit.find(from); at != std::string::npos; at = unit.find(from, at + to.size()))
      unit.replace(at, from.size(), to);
  }
  return unit;
}

/// Such as the X of "Position[X]".
bool is_index(const std::string& text) {
  return text.size() < 2 && text.find_first_not_of("xyzijk0123456789") == std::string::npos;
}

/// Such as in "(×1000) [m]".
bool has_factor(const std::string& text) {
  return std::ranges::any_of(
      std::array{"*", "^", "×", "x10", "(10", "[10", "1e", ")/", "]/"},
      [&](const char* sign) { return text.find(sign) != std::string::npos; });
}

}  // namespace

UnitFactors length_units(const Parameters& c) {
  UnitFactors units = already_scaled();
  for (const auto& [name, metres] : in_metres()) units[name] = metres / c.length_unit;
  return units;
}

UnitFactors units_of_column(const std::string& name, const Parameters& c) {
  if (name.empty() || name.find_first_not_of("FTuvp") != std::string::npos) return length_units(c);
  const auto speeds = std::ranges::count(name, 'u') + std::ranges::count(name, 'v');
  if (speeds == 1) return speed_units(c, 1);
  UnitFactors units = speeds == 2 || name == "p" ? speed_units(c, 2) : already_scaled();  // or p/ρ
  if (name == "F") units["%"] = 0.01;
  if (name == "p") units["pa"] = units["si"] = 1 / (c.liquid_density * square(c.velocity_unit));
  return units;
}

bool is_pixel(const std::string& unit) { return unit == "px" || unit.starts_with("pixel"); }

double unit_factor(const UnitFactors& units, const std::string& unit) {
  if (units.contains(unit)) return units.at(unit);
  const auto [multiple, length] = leading_number(unit);
  const auto rest = units.find(with_slash(unit.substr(length)));
  if (rest == units.end() || rest->first.empty() || multiple <= 0) return unknown;
  return (length > 0 ? multiple : 1) * rest->second;
}

bool is_unit(const std::string& text, const UnitFactors& units) {
  return units.contains(with_slash(text)) && !already_scaled().contains(with_slash(text));
}

std::string bare_unit(const std::string& text) {
  const std::size_t first = text.find_first_not_of("[(/_-+=:, ");
  if (first == std::string::npos) return "";
  const std::string unit = text.substr(first, text.find_last_not_of("]) ") + 1 - first);
  return normal_spelling(unit.substr(unit.starts_with("in ") ? 3 : 0));
}

bool is_unit_ending(const std::string& text, const UnitFactors& units) {
  if (trimmed(text).find_first_of("[(/") == 0) return true;
  return text.find_first_of("_-, ") == 0 && is_unit(bare_unit(text), units);
}

Fields units_in_name(const std::string& name, const UnitFactors& units) {
  Fields known;
  Fields other;
  for (std::size_t k = 1; k < std::min(name.size(), 2 * longest_field); ++k) {
    const std::string ending = name.substr(k, longest_field);
    if (!is_unit_ending(ending, units)) continue;
    const std::size_t close = name.find_first_of("])", k);
    const bool is_bracket = trimmed(ending).find_first_of("[(") == 0 && close != std::string::npos;
    if (!is_bracket || has_factor(ending)) {
      known.push_back(bare_unit(ending));
      break;
    }
    const std::string unit = bare_unit(name.substr(k, close - k));
    if (!is_index(unit))
      (std::isnan(unit_factor(units, unit)) && !is_pixel(unit) ? other : known).push_back(unit);
    k = close;
  }
  return known.empty() && !other.empty() ? Fields{other.back()} : known;
}

}  // namespace efs
