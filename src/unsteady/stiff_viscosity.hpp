// Not in the paper: an implicit viscous step, for fluids whose viscosity would set the time step.
#pragma once

#include "unsteady/boundaries.hpp"
#include "unsteady/viscosity.hpp"

namespace efs {

class StiffViscosity {
 public:
  StiffViscosity(const Grid& grid, const Boundaries& boundaries)
      : grid_(grid), boundaries_(boundaries) {}

  /// Whether an explicit step of that length would be unstable.
  static bool is_needed(const Viscosity& viscosity, const FaceField& inverse_density, double dt);

  /// Adds dt ∇·σ^μ/ρ to the velocity, where σ^μ is that of the new velocity less dt ∇p/ρ.
  /// `pressure` is the last one, and comes back nearer to the next. Returns false if it fails.
  bool accelerate(Viscosity& viscosity, const FaceField& inverse_density, double dt,
                  Field& pressure, FaceField& velocity);

 private:
  bool backward_euler(Viscosity& viscosity, FaceField& velocity);

  Grid grid_;
  Boundaries boundaries_;
  FaceField inertia_;    // ρ/dt, and 0 off the inner faces
  FaceField lightness_;  // dt/ρ, likewise
  FaceField scale_;      // the inverse of the system's diagonal
  FaceField residual_, direction_;
};

}  // namespace efs
