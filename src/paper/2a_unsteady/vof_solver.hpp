// Sec. II A, eq. (11): the unsteady flow, by the volume-of-fluid (VoF) method. Start reading here.
//
//   ∂ρ/∂t + ∇·(ρv) = 0,   ∂(ρv)/∂t + ∇·(ρvv) = -∇p + ∇·σ^μ + ρg + γκ∇F,   ∂F/∂t + v·∇F = 0
//
// The printed (11b) lacks ρg.
// Liquid and gas are treated as one fluid, whose density ρ and viscosity μ follow F. A time step
// takes the terms in turn: it advects F and the momentum, adds the forces, and then finds the
// pressure that leaves the velocity free of divergence. Each of these stages has a file of its own.
//
// The scheme is a leapfrog: F is known at the whole steps, and v halfway between them. So each is
// advanced with the value that the other has in the middle of its own step.
#pragma once

#include "paper/2a_unsteady/beyond/heat.hpp"
#include "paper/2a_unsteady/beyond/safeguards.hpp"
#include "paper/2a_unsteady/beyond/stiff_viscosity.hpp"
#include "paper/2a_unsteady/boundaries.hpp"
#include "paper/2a_unsteady/momentum_advection.hpp"
#include "paper/2a_unsteady/projection.hpp"
#include "paper/2a_unsteady/state.hpp"
#include "paper/2a_unsteady/surface_force.hpp"
#include "paper/2a_unsteady/time_step.hpp"
#include "paper/2a_unsteady/viscosity.hpp"
#include "paper/2a_unsteady/volume_advection.hpp"

namespace efs {

class VofSolver {
 public:
  /// Starts at t = 0, or goes on from a saved state.
  explicit VofSolver(const Problem& c);
  VofSolver(const Problem& c, State saved);

  /// One time step; returns its length, which time_step.hpp chooses. Throws Failure, with the time,
  /// the place and the cause, if the flow blows up.
  double step();

  [[nodiscard]] bool finished() const { return run_is_over(problem_, state_.time); }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] int pressure_iterations() const { return pressure_iterations_; }

 private:
  // The stages of a step, in their order.
  void advect(double dt);
  void update_fluids();
  double choose_next_step();
  void accelerate(double dt);
  void project(double dt);

  // The parts of `advect`.
  void measure_speed();
  [[nodiscard]] int parts_needed(double dt) const;
  void sweep_in_x(double dt, double drop_time);
  void sweep_in_y(double dt, double start, double end);
  void sweep(const Axis& axis, double dt, const Eigen::ArrayXd& entering = {});

  /// Ours: does nothing unless the fluid is very viscous (beyond/stiff_viscosity.cpp).
  void settle_first_pressure(double half_step);

  Problem problem_;
  Grid grid_;
  Physics physics_;
  State state_;

  Boundaries boundaries_;
  VolumeAdvection volume_;
  MomentumAdvection momentum_;
  SurfaceForce surface_force_;
  Viscosity viscosity_;
  StiffViscosity stiff_viscosity_;
  Projection projection_;
  HeatTransport heat_;  // ours: a passive temperature, if the case has one

  FaceField inverse_density_;  // 1/ρ on the inner faces, and 0 on the walls
  FaceField advecting_;        // the velocity that carries F and the momentum through a whole step
  Field F_before_;             // F before the last sweep
  double courant_rate_ = 0;    // the largest |v|/h of `advecting_`
  double filling_rate_ = 0;    // the same, where pure gas counts half (time_step.hpp)
  int pressure_iterations_ = 0;
};

}  // namespace efs
