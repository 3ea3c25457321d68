// Not in the paper: an implicit viscous step, for fluids whose viscosity would set the time step.
#pragma once

#include "unsteady/boundaries.hpp"
#include "unsteady/viscosity.hpp"

namespace efs {

/// A view: its arguments must outlive it.
struct StiffViscosity {
  const Grid& grid;
  const Boundaries& boundaries;
  const FaceField& inverse_density;
  Viscosity& viscosity;

  /// Whether an explicit step of that length would be unstable.
  [[nodiscard]] bool is_needed(double dt) const;

  /// Advances ∂v/∂t = a + (∇·σ^μ - ∇p)/ρ by dt, with the pressure held. On entry `velocity` is
  /// `start` + dt a. On return it lacks -dt ∇p/ρ, which the projection will add; `pressure` has
  /// taken up the viscous stress of the divergence that is left. Returns false if it fails.
  bool advance(const FaceField& start, double dt, Field& pressure, FaceField& velocity) const;

 private:
  bool backward_euler(double dt, FaceField& velocity) const;
};

}  // namespace efs
