// Sec. III and Table I: the parameters that follow from the others, and the scaled units.
#include "paper/3_model/case.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "paper/3_model/drop_train.hpp"

namespace efs {

/// The paper's column hangs from x = r. A real column starts from its own mean half-width, (34).
double inlet_half_width(const Case& c) {
  const double r0 = drops_of(c).flow_rate() / (2 * c.speed);
  return c.inlet_half_width.value_or(c.stream_half_width > 0 && has_column(c) ? r0 : c.radius);
}
double flow_rate(const Case& c) {
  return c.drops ? c.flow_rate.value_or(drops_of(c).flow_rate()) : 0;
}
double end_time(const Case& c) { return c.end_time.value_or(c.periods * c.period); }
/// 48 frames make two seconds of film.
double snapshot_interval(const Case& c) { return c.snapshot_interval.value_or(end_time(c) / 48); }
double ripple_wavelength(const Case& c) { return c.ripple_wavelength.value_or(c.width); }

bool has_shapes(const Case& c) {
  return c.liquid_discs.size() + c.gas_discs.size() + c.liquid_rectangles.size() +
             c.gas_rectangles.size() >
         0;
}

Physics scaled_physics(const Case& c) {
  const double rho = c.liquid_density;
  const double L = c.length_unit;
  const double U = c.velocity_unit;
  return {.liquid = {1, c.liquid_viscosity / (rho * U * L)},
          .gas = {c.gas_density / rho, c.gas_viscosity / (rho * U * L)},
          .gravity = c.gravity * L / (U * U),
          .surface_tension = c.surface_tension / (rho * U * U * L),
          .contact_angle = c.contact_angle / 180 * std::numbers::pi};
}

int cell_rows(const Case& c) {
  constexpr double most_rows = 1e9;  // fits an int, so that the checks can refuse an absurd box
  return static_cast<int>(std::lround(std::min(c.cells * c.height / c.width, most_rows)));
}

}  // namespace efs
