// Not in the paper: an implicit viscous step, for fluids whose viscosity would set the time step.
#pragma once

#include "paper/2a_unsteady/boundaries.hpp"
#include "paper/2a_unsteady/viscosity.hpp"

namespace efs {

class StiffViscosity {
 public:
  StiffViscosity(const Grid& grid, const Boundaries& boundaries)
      : grid_(grid), boundaries_(boundaries) {}

  /// How much of a step the viscous term takes explicitly: all, if that is stable. Else half, which
  /// is of second order, or as much less as keeps the shortest waves from ringing.
  static double explicit_share(const Viscosity& viscosity, const FaceField& inverse_density,
                               double dt);

  /// Adds `share` dt ∇·σ^μ/ρ to the velocity, where σ^μ is that of the new velocity less dt ∇p/ρ.
  /// `pressure` is the last one, and comes back nearer to the next. Returns false if it fails.
  bool accelerate(Viscosity& viscosity, const FaceField& inverse_density, double dt, double share,
                  Field& pressure, FaceField& velocity);

 private:
  bool backward_euler(Viscosity& viscosity, FaceField& velocity);

  Grid grid_;
  Boundaries boundaries_;
  FaceField inertia_;    // ρ/(share dt), and 0 off the inner faces
  FaceField lightness_;  // its inverse, likewise
  FaceField scale_;      // the inverse of the system's diagonal
  FaceField residual_, direction_;
};

}  // namespace efs
