// Sec. II A, eq. (11): the unsteady flow, by the volume-of-fluid (VoF) method. Start reading here.
//
//   ∂ρ/∂t + ∇·(ρv) = 0,   ∂(ρv)/∂t + ∇·(ρvv) = -∇p + ∇·σ^μ + ρg + γκ∇F,   ∂F/∂t + v·∇F = 0
//
// Liquid and gas are treated as one fluid, whose density ρ and viscosity μ follow F. A time step
// takes the terms in turn: it advects F and the momentum, adds the forces, and then finds the
// pressure that leaves the velocity free of divergence. Each of these stages has a file of its own.
#pragma once

#include "paper/2a_unsteady/beyond/safeguards.hpp"
#include "paper/2a_unsteady/beyond/stiff_viscosity.hpp"
#include "paper/2a_unsteady/boundaries.hpp"
#include "paper/2a_unsteady/momentum_advection.hpp"
#include "paper/2a_unsteady/projection.hpp"
#include "paper/2a_unsteady/state.hpp"
#include "paper/2a_unsteady/surface_force.hpp"
#include "paper/2a_unsteady/viscosity.hpp"
#include "paper/2a_unsteady/volume_advection.hpp"

namespace efs {

class VofSolver {
 public:
  /// Starts at t = 0, or goes on from a saved state.
  explicit VofSolver(const Problem& c);
  VofSolver(const Problem& c, State saved);

  /// One time step; returns its length. Steps land on the end of the run and, with drops, on every
  /// quarter of a period. Throws Failure, with the time, the place and the cause, if the flow blows
  /// up.
  double step();

  [[nodiscard]] bool finished() const {
    return state_.time >= problem_.end_time * (1 - time_round_off);
  }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] int pressure_iterations() const { return pressure_iterations_; }

 private:
  static constexpr double time_round_off = 1e-12;  // two times this close, relatively, are one

  void measure_speed();
  void advect(double dt);
  void update_fluids();
  void accelerate(double dt);
  void project(double dt);
  double choose_next_step();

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

  FaceField inverse_density_;  // 1/ρ on the inner faces, and 0 on the walls
  FaceField advecting_;
  Field F_before_;
  double courant_rate_ = 0;  // of the velocity that last moved the fluid
  double filling_rate_ = 0;  // likewise
  int pressure_iterations_ = 0;
};

}  // namespace efs
