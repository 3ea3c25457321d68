#include "io/input/unit_names.hpp"

#include "numerics/types.hpp"

namespace efs {
namespace {

UnitFactors in_metres() {
  return {{"m", 1},     {"dm", 0.1},  {"cm", 0.01},   {"mm", 1e-3},     {"um", 1e-6},
          {"µm", 1e-6}, {"μm", 1e-6}, {"in", 0.0254}, {"inch", 0.0254}, {"ft", 0.3048}};
}

UnitFactors already_scaled() { return {{"", 1}, {"1", 1}, {"scaled", 1}}; }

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

}  // namespace efs
