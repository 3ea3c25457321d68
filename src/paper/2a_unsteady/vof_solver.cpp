// Sec. II A, eq. (11): one time step, its stages, and the choice of its length.
#include "paper/2a_unsteady/vof_solver.hpp"

#include "base/interrupt.hpp"
#include "paper/3_model/through_flow.hpp"

namespace efs {
namespace {

/// Weymouth and Yue's sweeps keep F between 0 and 1 up to this Courant number.
constexpr double largest_courant = 0.5;
/// A velocity that would cross so many cells in one step has blown up.
constexpr double blown_up_courant = 500;
/// An implicit viscous step starts from the last pressure. At t = 0 there is none, so the first
/// half step is repeated this often, which lets the pressure settle.
constexpr int stiff_start_passes = 20;
/// The divergence that the pressure solver may leave, over the flow's own rate |v|/h. It is far
/// below the error of the grid, and the projection then removes it directly.
constexpr double relative_divergence = 1e-5;
/// The share of a cell's volume, per step, that is lost in round-off anyway.
constexpr double volume_round_off = 1e-15;
/// Keeps round-off from adding a step, or from missing a time at which a step must end.
constexpr double time_slack = 1e-9;
/// Steps end on each quarter of a period, where Fig. 3 takes its snapshots.
constexpr int stops_per_period = 4;

}  // namespace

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
      inverse_density_{grid_.zeros(), grid_.zeros()} {
  boundaries_.fill_ghosts(state_.F, state_.time);
  require_finite(grid_, state_);
}

VofSolver::VofSolver(const Problem& c) : VofSolver(c, initial_state(c)) {
  measure_speed();
  update_fluids();
  const double half_step = choose_next_step() / 2;
  project(half_step);  // the shapes set the fluid around them in motion
  state_.pressure.setZero();

  const FaceField start = state_.velocity;
  const bool stiff = StiffViscosity::explicit_share(viscosity_, inverse_density_, half_step) < 1;
  for (int passes = stiff ? stiff_start_passes : 1; passes > 0; --passes) {
    state_.velocity = start;
    accelerate(half_step);
    project(half_step);
  }
}

// Leapfrog: F moves between whole steps, and the forces act between half steps.
double VofSolver::step() {
  stop_if_interrupted();
  const double dt = state_.next_time - state_.time;
  advect(dt);  // (11a), (11c) and the left side of (11b)
  state_.time = state_.next_time;
  ++state_.steps;
  update_fluids();  // ρ by (7), μ and κ
  const double between_half_steps = (dt + choose_next_step()) / 2;
  accelerate(between_half_steps);  // the right side of (11b), with (9)
  project(between_half_steps);     // its pressure, by (1b) and (2b)
  return dt;
}

void VofSolver::measure_speed() {
  courant_rate_ = courant_rates(grid_, state_.velocity).maxCoeff();
  filling_rate_ = filling_rates(grid_, state_.velocity, state_.F).maxCoeff();
}

void VofSolver::advect(double dt) {
  // The step was chosen before its velocity was known. If that came out faster, go in parts.
  measure_speed();
  const double courant = dt * courant_rate_;
  if (courant > blown_up_courant)
    fail_run(grid_, state_, "the time step collapses: the flow has blown up");
  const bool fits = dt * filling_rate_ <= largest_courant;
  const int parts = fits ? 1 : static_cast<int>(std::ceil(courant / largest_courant));
  advecting_ = state_.velocity;
  const auto liquid_down_through = [&](int j) {
    return -volume_.flux().segment(grid_.at(0, j), grid_.nx).sum() * grid_.hx * grid_.hy;
  };

  double parts_fallen = 0;  // the drop above the lid moves with the sweeps in y
  for (int part = 0; part < parts; ++part) {
    volume_.begin(state_.F);
    for (int sweep = 0; sweep < 2; ++sweep) {
      // x and y take turns to go first.
      const Axis axis = grid_.axes()[(state_.steps + part + sweep) % 2];
      const Field& u = advecting_[axis.index];
      F_before_ = state_.F;
      const bool through_lid = axis.index == 1 && boundaries_.drops();
      volume_.sweep(axis, u, dt / parts, state_.F,
                    through_lid ? entering_liquid(grid_, *boundaries_.drops(),
                                                  state_.time + part * dt / parts, dt / parts)
                                : Eigen::ArrayXd());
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

/// Divides the time to the next stop into equal, stable steps. Returns the length of the first.
double VofSolver::choose_next_step() {
  const double t = state_.time;
  const double end = problem_.end_time;
  double stop = finished() ? t + end : end;
  if (const auto& drops = boundaries_.drops()) {
    const double quarter = drops->period / stops_per_period;
    const double next_quarter = (std::floor(t / quarter + time_slack) + 1) * quarter;
    if (finished() || end >= next_quarter * (1 - time_round_off)) stop = next_quarter;
  }
  const double longest = stable_step(problem_, state_, filling_rate_);
  const double steps = std::ceil((stop - t) / longest - time_slack);
  state_.next_time = steps <= 1 ? stop : t + (stop - t) / steps;
  return state_.next_time - t;
}

}  // namespace efs
