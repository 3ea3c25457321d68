#include "paper/2a_unsteady/beyond/safeguards.hpp"

#include "paper/2a_unsteady/volume_advection.hpp"

namespace efs {

double stable_step(const Problem& c, const State& state, double filling_rate) {
  constexpr double most_steps = 1e9;  // a run that needs more would never end
  const Grid grid = case_grid(c);
  const Physics physics = scaled_physics(c);
  const double h = std::min(grid.hx, grid.hy);
  const double density_sum = physics.liquid.density + physics.gas.density;
  const double drop_speed = c.drops ? c.speed : 0;
  using Limit = std::pair<double, const char*>;  // the inverse of a step, and what sets it
  const auto [rate, cause] =
      std::max<Limit>({{filling_rate / c.courant, "the flow's speed"},
                       {(drop_speed / h + std::sqrt(physics.gravity / h)) / c.courant,
                        "the drops' speed or gravity"},
                       {std::sqrt(2 * pi * physics.surface_tension / (density_sum * h * h * h)),
                        "the surface tension"}});
  if (rate * c.end_time > most_steps) {
    fail_run(grid, state,
             "the time step collapses to " + short_text(1 / rate) + " because of " + cause);
  }
  return 1 / rate;
}

void fail_run(const Grid& grid, const State& state, const std::string& cause) {
  const Eigen::ArrayXXd rates = courant_rates(grid, state.velocity);
  int i = 0;
  int j = 0;
  (rates + grid.interior(state.F)).isFinite().select(rates, infinity).maxCoeff(&i, &j);
  throw Failure("at t = " + short_text(state.time, 6) + ", near (x, y) = (" +
                short_text(grid.x(i + 0.5)) + ", " + short_text(grid.y(j + 0.5)) + "): " + cause);
}

void require_finite(const Grid& grid, const State& state) {
  if (!std::isfinite(state.velocity[0].sum() + state.velocity[1].sum() + state.F.sum())) {
    fail_run(grid, state, "the flow is not finite (NaN)");
  }
}

}  // namespace efs
