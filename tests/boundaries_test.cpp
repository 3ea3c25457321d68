// Sec. III and (4): what the walls, the inlet and the drain do, in both problems.
#include "closure/pulse_model.hpp"
#include "mesh/mesher.hpp"
#include "shape/initial_guess.hpp"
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
  c.side_walls = holding == "sides" ? "no-slip" : "slip";
  c.floor = c.lid = holding == "floor and lid" ? "no-slip" : "slip";
  c.liquid_rectangles = {{-0.5, 0, 0, 1, 0, 1e-3}, {0, 0, 0.5, 1, 0, -1e-3}};
  const double late = diagnostics_of(c, final_state(c)).kinetic_energy;
  c.end_time = 8;
  const double early = diagnostics_of(c, final_state(c)).kinetic_energy;

  const double m = holding == "none" ? pi : wavenumber_without_slip();
  CAPTURE(holding);
  CHECK_THAT(std::log(early / late) / (12 - 8), WithinRel(2 * nu * (m * m + pi * pi), 0.01));
}

TEST_CASE("Eq. (30): the steady inlet and drain are the means of the unsteady ones") {
  Case c;
  c.cells = 40;
  c.periods = 1;
  const Mesh mesh = graded_mesh(domain_box(c), initial_guess(c), 1000);
  const auto steady_v = [problem = averaged_problem(c, {}, mesh)](double x, double y) {
    return problem.wall_velocity({x, y})[1].value_or(infinity);
  };
  for (const double x : {0.0, 0.1, 0.2, 0.24, 0.3}) {
    const double mean_F = mean_indicator({c.radius, c.period, c.speed}, x);
    CHECK_THAT(steady_v(x, c.height), WithinAbs(-c.speed * mean_F, 0.01 * mean_F));
  }

  VofSolver solver(c);
  const Grid& grid = solver.grid();
  Eigen::ArrayXd on_floor = Eigen::ArrayXd::Zero(grid.nx);
  while (!solver.finished()) {
    const Eigen::ArrayXd v = grid.interior(solver.state().velocity[1]).col(0);
    on_floor += v * solver.step() / c.period;
  }
  for (int i = grid.nx / 2; i < grid.nx; ++i) {
    CHECK_THAT(on_floor[i], WithinRel(steady_v(grid.x(i + 0.5), 0), 0.01));
  }
}
