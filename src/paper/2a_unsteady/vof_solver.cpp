// Sec. II A, eq. (11): one time step, and its stages.
#include "paper/2a_unsteady/vof_solver.hpp"

#include "paper/3_model/through_flow.hpp"

namespace efs {
namespace {

/// Weymouth and Yue's sweeps keep F between 0 and 1 up to this Courant number.
constexpr double largest_courant = 0.5;
/// A velocity that would cross so many cells in one step has blown up.
constexpr double blown_up_courant = 500;
/// The divergence that the pressure solver may leave, over the flow's own rate |v|/h. It is far
/// below the error of the grid, and the projection then removes it directly.
constexpr double relative_divergence = 1e-5;
/// The share of a cell's volume, per step, that is lost in round-off anyway.
constexpr double volume_round_off = 1e-15;

}  // namespace

double VofSolver::step() {
  const double dt = state_.next_time - state_.time;
  advect(dt);  // (11a), (11c) and the left side of (11b)
  state_.time = state_.next_time;
  ++state_.steps;
  update_fluids();  // ρ by (7), μ and κ
  // The forces take v from the middle of this step to the middle of the next.
  const double between_half_steps = (dt + choose_next_step()) / 2;
  accelerate(between_half_steps);  // the right side of (11b), with (9)
  project(between_half_steps);     // its pressure, by (1b) and (2b)
  return dt;
}

/// One sweep in x and one in y. They take turns to go first, so that neither is favoured.
void VofSolver::advect(double dt) {
  advecting_ = state_.velocity;  // a copy, since the sweeps of momentum change the velocity
  measure_speed();
  const int parts = parts_needed(dt);  // 1, as a rule
  for (int part = 0; part < parts; ++part) {
    const double start = std::lerp(state_.time, state_.next_time, 1.0 * part / parts);
    const double end = std::lerp(state_.time, state_.next_time, (part + 1.0) / parts);
    volume_.begin(state_.F);
    heat_.begin(state_);
    if ((state_.steps + part) % 2 == 0) {
      sweep_in_x(dt / parts, start);
      sweep_in_y(dt / parts, start, end);
    } else {
      sweep_in_y(dt / parts, start, end);
      sweep_in_x(dt / parts, end);
    }
  }
  heat_.conduct(dt, state_);
}

void VofSolver::measure_speed() {
  courant_rate_ = courant_rates(grid_, state_.velocity).maxCoeff();
  filling_rate_ = filling_rates(grid_, state_.velocity, state_.F).maxCoeff();
}

/// The step was chosen before its velocity was known. If that came out too fast for one pair of
/// sweeps, the advection is done in several equal parts.
int VofSolver::parts_needed(double dt) const {
  const double courant = dt * courant_rate_;
  if (courant > blown_up_courant)
    fail_run(grid_, state_, "the time step collapses: the flow has blown up");
  if (dt * filling_rate_ <= largest_courant) return 1;
  // In a later part, liquid may have reached the fast gas. So here gas counts in full.
  return static_cast<int>(std::ceil(courant / largest_courant));
}

/// Nothing moves vertically, so the drop above the lid stays where it is at `drop_time`.
void VofSolver::sweep_in_x(double dt, double drop_time) {
  sweep(grid_.axes()[0], dt);
  boundaries_.fill_ghosts(state_.F, drop_time);
}

/// The drops fall from the time `start` to `end`, so liquid crosses the lid and the floor.
void VofSolver::sweep_in_y(double dt, double start, double end) {
  const auto& drops = boundaries_.drops();
  sweep(grid_.axes()[1], dt, drops ? entering_liquid(grid_, *drops, start, dt) : Row());
  boundaries_.fill_ghosts(state_.F, end);

  const auto liquid_down_through = [&](int j) {  // the grid line j
    return -volume_.flux().segment(grid_.at(0, j), grid_.nx).sum() * grid_.hx * grid_.hy;
  };
  state_.entered += liquid_down_through(grid_.ny);
  state_.drained += liquid_down_through(0);
}

/// Moves F along one axis by (11c), and then the momentum with the same fluxes.
void VofSolver::sweep(const Axis& axis, double dt, const Eigen::ArrayXd& entering) {
  const Field& u = advecting_[axis.index];
  F_before_ = state_.F;
  volume_.sweep(axis, u, dt, state_.F, entering);
  boundaries_.fill_ghosts(state_.velocity);
  momentum_.sweep(axis, u, dt, volume_.flux(), F_before_, state_.F, state_.velocity);
  heat_.sweep(axis, volume_.flux(), F_before_, state_);
}

void VofSolver::update_fluids() {
  const Field& F = state_.F;
  for (const Axis& axis : grid_.axes()) {
    grid_.for_each(grid_.inner_faces(axis), [&](int k) {
      inverse_density_[axis.index][k] = 1 / mixture((F[k] + F[k - axis.along]) / 2,
                                                    physics_.liquid.density, physics_.gas.density);
    });
  }
  viscosity_.update(F);
  surface_force_.update(F);
}

/// Returns its length.
double VofSolver::choose_next_step() {
  state_.next_time = end_of_next_step(problem_, state_, filling_rate_);
  return state_.next_time - state_.time;
}

/// Sets the flow through the lid and the floor, and adds viscosity, gravity and surface tension.
void VofSolver::accelerate(double dt) {
  FaceField& velocity = state_.velocity;
  if (const auto& drops = boundaries_.drops()) set_through_flow(grid_, *drops, state_);
  boundaries_.fill_ghosts(velocity);
  // This is 1 unless the fluid is so viscous that a part of the term must be taken implicitly.
  const double share = StiffViscosity::explicit_share(viscosity_, inverse_density_, dt);
  const FaceField& viscous = viscosity_.force(velocity);
  for (int d = 0; d < 2; ++d) velocity[d] += share * dt * inverse_density_[d] * viscous[d];
  grid_.for_each(grid_.inner_faces(grid_.axes()[1]),
                 [&](int k) { velocity[1][k] -= dt * physics_.gravity; });
  surface_force_.accelerate(inverse_density_, dt, velocity);
  if (share < 1 && !stiff_viscosity_.accelerate(viscosity_, inverse_density_, dt, 1 - share,
                                                state_.pressure, velocity)) {
    fail_run(grid_, state_, "the viscous solver does not converge");
  }
  require_finite(grid_, state_);  // before the pressure spreads a NaN over the box
}

void VofSolver::project(double dt) {
  // The tolerance shrinks with the speed, so that the solver's error keeps no resting drop moving.
  const double tolerance = relative_divergence * courant_rate_ + volume_round_off / dt;
  try {
    pressure_iterations_ =
        projection_.chorin_step(inverse_density_, dt, tolerance, state_.pressure, state_.velocity);
    projection_.remove_leftover_divergence(state_.velocity);
  } catch (const Failure& failure) {
    fail_run(grid_, state_, failure.what());
  }
}

VofSolver::VofSolver(const Problem& c, State saved)
    : problem_(c),
      grid_(case_grid(c)),
      physics_(scaled_physics(c)),
      state_(std::move(saved)),
      boundaries_(c, grid_),
      volume_(grid_),
      momentum_(grid_, physics_),
      surface_force_(grid_, physics_, c.curvature),
      viscosity_(grid_, physics_, c.viscosity_mean == ViscosityMean::harmonic),
      stiff_viscosity_(grid_, boundaries_),
      projection_(grid_),
      heat_(c, grid_),
      inverse_density_{grid_.zeros(), grid_.zeros()} {
  boundaries_.fill_ghosts(state_.F, state_.time);
  require_finite(grid_, state_);
}

/// The leapfrog needs v half a step ahead of F. So a run starts with half a step of the forces.
VofSolver::VofSolver(const Problem& c) : VofSolver(c, initial_state(c)) {
  measure_speed();
  update_fluids();
  const double half_step = choose_next_step() / 2;

  // A drop that starts with a speed must push the fluid around it aside, and a projection does
  // that. Its pressure is that of a sudden blow, and so it is no guess for the next one.
  project(half_step);
  state_.pressure.setZero();

  settle_first_pressure(half_step);
  accelerate(half_step);
  project(half_step);
}

}  // namespace efs
