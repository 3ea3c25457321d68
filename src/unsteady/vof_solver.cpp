#include "unsteady/vof_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "efs/errors.hpp"
#include "numerics/text.hpp"
#include "numerics/types.hpp"

namespace efs {

VofSolver::VofSolver(const Case& c, State saved)
    : grid_(case_grid(c)),
      physics_(scaled_physics(c)),
      courant_(c.courant),
      quarter_period_(c.period / 4),
      end_time_(end_time(c)),
      state_(std::move(saved)),
      boundaries_(c, grid_),
      volume_(grid_),
      momentum_(grid_, physics_),
      forces_(grid_, physics_,
              c.curvature == "eq10" ? Curvature::Method::eq10 : Curvature::Method::height_function),
      projection_(grid_) {
  boundaries_.fill_ghosts(state_.F, state_.time);
}

VofSolver::VofSolver(const Case& c) : VofSolver(c, initial_state(c)) {
  courant_rate_ = courant_rates(grid_, state_.velocity).maxCoeff();
  accelerate(0);
}

// Leapfrog: F moves from one whole step to the next, and the forces act from half step to half
// step.
double VofSolver::step() {
  const double dt = state_.next_time - state_.time;
  courant_rate_ = courant_rates(grid_, state_.velocity).maxCoeff();
  if (!std::isfinite(state_.velocity[0].sum() + state_.velocity[1].sum() + state_.F.sum())) {
    fail("the flow is not finite (NaN)");
  }
  advect(dt);  // (11a), (11c) and the left side of (11b)
  state_.time = state_.next_time;
  ++state_.steps;
  accelerate(dt);  // the right side of (11b), and (1b)
  return dt;
}

void VofSolver::advect(double dt) {
  // The step was chosen before its velocity was known. If that came out faster, go in parts.
  if (dt * courant_rate_ > 500) fail("the time step collapses: the flow has blown up");
  const int parts = std::max(1, static_cast<int>(std::ceil(dt * courant_rate_ / 0.5)));
  advecting_ = state_.velocity;
  boundaries_.set_entering_velocity(state_.velocity[1]);
  const auto liquid_down_through = [&](int j) {
    return -volume_.flux().segment(grid_.at(0, j), grid_.nx).sum() * grid_.hx * grid_.hy;
  };

  double parts_fallen = 0;  // the drop above the lid moves with the sweeps in y
  for (int part = 0; part < parts; ++part) {
    volume_.begin(state_.F);
    for (int sweep = 0; sweep < 2; ++sweep) {
      const Axis axis =
          grid_.axes()[(state_.steps + part + sweep) % 2];  // x and y take turns first
      const Field& u = advecting_[axis.index];
      F_before_ = state_.F;
      volume_.sweep(axis, u, dt / parts, state_.F);
      boundaries_.fill_ghosts(state_.velocity);
      momentum_.sweep(axis, u, dt / parts, volume_.flux(), F_before_, state_.F, state_.velocity);
      if (axis.index == 1) {
        state_.entered += liquid_down_through(grid_.ny);
        state_.drained += liquid_down_through(0);
        ++parts_fallen;
      }
      boundaries_.fill_ghosts(state_.F,
                              std::lerp(state_.time, state_.next_time, parts_fallen / parts));
    }
  }
}

void VofSolver::accelerate(double last_dt) {
  forces_.update(state_.F);
  state_.next_time = end_of_step(stable_step());
  const double next_dt = state_.next_time - state_.time;
  const double dt = (last_dt + next_dt) / 2;

  boundaries_.set_through_flow(state_.velocity[1], state_.time, next_dt);
  boundaries_.fill_ghosts(state_.velocity);
  forces_.accelerate(state_.F, dt, state_.velocity);

  // The tolerance follows the flow, so that a drop can calm down to round-off.
  const double tolerance = 1e-5 * courant_rate_ + 1e-15 / dt;
  try {
    pressure_iterations_ = projection_.project(forces_.inverse_density(), dt, tolerance,
                                               state_.pressure, state_.velocity);
  } catch (const Failure& failure) {
    fail(failure.what());
  }
}

double VofSolver::stable_step() {
  const double h = std::min(grid_.hx, grid_.hy);
  const double density_sum = physics_.liquid.density + physics_.gas.density;
  using Limit = std::pair<double, const char*>;  // the inverse of a step, and what sets it
  const auto [rate, cause] =
      std::max<Limit>({{courant_rate_ / courant_, "the flow's speed"},
                       {(boundaries_.drop_speed() / h + std::sqrt(physics_.gravity / h)) / courant_,
                        "the drops' speed or gravity"},
                       {forces_.viscous_rate(), "the viscosity"},
                       {std::sqrt(2 * pi * physics_.surface_tension / (density_sum * h * h * h)),
                        "the surface tension"}});
  if (rate * end_time_ > 1e9)
    fail("the time step collapses to " + short_text(1 / rate) + " because of " + cause);
  return 1 / rate;
}

/// Divides the time to the next stop into equal steps.
double VofSolver::end_of_step(double longest_dt) const {
  const double t = state_.time;
  double stop = (std::floor(t / quarter_period_ + 1e-9) + 1) * quarter_period_;
  if (!finished() && end_time_ < stop * (1 - 1e-12)) stop = end_time_;
  const double steps = std::ceil((stop - t) / longest_dt);
  return steps <= 1 ? stop : t + (stop - t) / steps;
}

void VofSolver::fail(const std::string& cause) const {
  const Eigen::ArrayXXd rates = courant_rates(grid_, state_.velocity);
  int i = 0;
  int j = 0;
  (rates + grid_.interior(state_.F)).isFinite().select(rates, infinity).maxCoeff(&i, &j);
  throw Failure("at t = " + short_text(state_.time, 6) + ", near (x, y) = (" +
                short_text(grid_.x(i + 0.5)) + ", " + short_text(grid_.y(j + 0.5)) + "): " + cause);
}

}  // namespace efs
