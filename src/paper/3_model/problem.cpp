// Sec. III and Table I: the scaled units.
#include "paper/3_model/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace efs {

bool has_shapes(const Parameters& c) {
  return c.liquid_discs.size() + c.gas_discs.size() + c.liquid_rectangles.size() +
             c.gas_rectangles.size() >
         0;
}

Physics scaled_physics(const Parameters& c) {
  const double rho = c.liquid_density;
  const double L = c.length_unit;
  const double U = c.velocity_unit;
  return {.liquid = {1, c.liquid_viscosity / (rho * U * L)},
          .gas = {c.gas_density / rho, c.gas_viscosity / (rho * U * L)},
          .gravity = c.gravity * L / (U * U),
          .surface_tension = c.surface_tension / (rho * U * U * L),
          .contact_angle = c.contact_angle / 180 * std::numbers::pi};
}

int cell_rows(const Parameters& c) {
  constexpr double most_rows = 1e9;  // fits an int, so that the checks can refuse an absurd box
  return static_cast<int>(std::lround(std::min(c.cells * c.height / c.width, most_rows)));
}

}  // namespace efs
