// Sec. II A, eqs. (7), (11a) and the left side of (11b): the advection of momentum.
//
//   ∂(ρv)/∂t + ∇·(ρvv) = 0,   with   ρ = ρ_G + F (ρ_L - ρ_G)
//
// Momentum is carried by the very mass fluxes that have just moved F, one direction at a time. If
// the two were moved by different fluxes, a small error in a cell's mass would become a large one
// in its velocity, and a dense drop would be torn apart by the light gas.
#pragma once

#include "paper/2a_unsteady/grid.hpp"
#include "paper/3_model/problem.hpp"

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
