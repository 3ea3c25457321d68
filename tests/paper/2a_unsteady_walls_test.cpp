// Sec. III and (4): what the walls, the inlet and the drain do, in both problems.
#include "mesh/mesher.hpp"
#include "paper/4_closure/pulse_model.hpp"
#include "support.hpp"

namespace {

/// The slowest Stokes flow in a unit square with two slippery walls is ψ = f(x) sin πy, and decays
/// like exp(-(m² + π²) ν t). If the other two hold the fluid, m tan(m/2) = -π tanh(π/2).
double wavenumber_without_slip() {
  double m = 5;
  for (int pass = 0; pass < 50; ++pass) m = 2 * (pi - std::atan(pi * std::tanh(pi / 2) / m));
  return m;
}

}  // namespace

TEST_CASE("Eq. (4): an eddy decays at the exact rate between walls with and without slip") {
  const std::string holding = GENERATE("none", "sides", "floor and lid");
  const double nu = 0.01;
  Case c = closed_box(32, 12);
  c.width = c.height = c.length_unit = c.liquid_density = c.gas_density = 1;
  c.liquid_viscosity = c.gas_viscosity = nu;
  c.depth = c.surface_tension = 0;
  c.gravity = 8;  // it only keeps the steps short
  c.side_walls = holding == "sides" ? WallCondition::no_slip : WallCondition::slip;
  c.floor = c.lid = holding == "floor and lid" ? WallCondition::no_slip : WallCondition::slip;
  c.liquid_rectangles = {{-0.5, 0, 0, 1, 0, 1e-3}, {0, 0, 0.5, 1, 0, -1e-3}};
  const double late = diagnose(resolved(c), final_state(c)).kinetic_energy;
  c.end_time = 8;
  const double early = diagnose(resolved(c), final_state(c)).kinetic_energy;

  const double m = holding == "none" ? pi : wavenumber_without_slip();
  CAPTURE(holding);
  CHECK_THAT(std::log(early / late) / (12 - 8), WithinRel(2 * nu * (m * m + pi * pi), 0.01));
}
