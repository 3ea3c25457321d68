#include "paper/2a_unsteady/beyond/safeguards.hpp"

#include "paper/2a_unsteady/volume_advection.hpp"

namespace efs {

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
