// The left side of (11b): ∂(ρv)/∂t + ∇·(ρ v v), one direction at a time.
// Momentum moves with the very mass fluxes that move F, so (11a) holds on each face's control
// volume too. That keeps a dense drop whole in a light gas.
#pragma once

#include "model/case.hpp"
#include "unsteady/grid.hpp"

namespace efs {

/// (7), and likewise for the viscosity.
inline double mixture(double F, double liquid, double gas) { return gas + F * (liquid - gas); }

class MomentumAdvection {
 public:
  MomentumAdvection(const Grid& grid, const Physics& physics);

  /// Follows a sweep of F with the velocity u, in which `liquid_flux` crossed the faces.
  /// The ghosts of `F_before` and of `velocity` must be filled.
  void sweep(const Axis& axis, const Field& u, double dt, const Field& liquid_flux,
             const Field& F_before, const Field& F_after, FaceField& velocity);

 private:
  Grid grid_;
  Physics physics_;
  Field mass_flux_;  // through the low side of each control volume
  Field carried_;    // the velocity that it carries
};

}  // namespace efs
