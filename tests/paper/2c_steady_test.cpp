#include "mesh/mesher.hpp"
#include "paper/4_closure/pulse_model.hpp"
#include "support.hpp"
#include "verify/benchmarks.hpp"

TEST_CASE("Eq. (26): two layers with a jump in viscosity are exact") {
  for (const Check& check : two_layers(true).checks) CHECK(check.ours < 1e-9);
}

TEST_CASE("Eq. (30): the steady inlet and drain are the means of the unsteady ones") {
  Case c;
  c.cells = 40;
  c.periods = 1;
  const Mesh mesh = graded_mesh(domain_box(resolved(c)), initial_guess(resolved(c)), 1000);
  const auto steady_v = [problem = averaged_problem(resolved(c), {}, mesh)](double x, double y) {
    return problem.wall_velocity({x, y})[1].value_or(infinity);
  };
  for (const double x : {0.0, 0.1, 0.2, 0.24, 0.3}) {
    const double mean_F = mean_indicator({c.radius, c.period, c.speed}, x);
    CHECK_THAT(steady_v(x, c.height), WithinAbs(-c.speed * mean_F, 0.01 * mean_F));
  }

  VofSolver solver(resolved(c));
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
