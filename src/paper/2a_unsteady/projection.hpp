// Sec. II A, eqs. (1b) and (2b): the pressure, by Chorin's projection method.
//
//   ∇·(Δt/ρ ∇p) = ∇·v,   then   v ← v - Δt/ρ ∇p
//
// The paper asks only for ∇·v = 0; the method is our choice. v comes in with all other forces
// added. The Poisson equation picks the pressure for which the corrected velocity has no
// divergence. Its matrix is `outflow` of poisson_stencil.hpp, and it is solved by conjugate
// gradients. The coefficient 1/ρ is a thousand times larger in the gas than in the liquid, so they
// are slow without a good preconditioner. Ours is the multigrid cycle in beyond/.
#pragma once

#include "paper/2a_unsteady/beyond/multigrid.hpp"
#include "paper/2a_unsteady/poisson_stencil.hpp"

namespace efs {

class Projection {
 public:
  explicit Projection(const Grid& grid);

  /// The two equations above. `pressure` comes in as the first guess. The solver stops when no
  /// cell's divergence exceeds `tolerance`, or round-off allows no less. Returns the number of its
  /// iterations, and throws Failure if they do not converge.
  int chorin_step(const FaceField& inverse_density, double dt, double tolerance, Field& pressure,
                  FaceField& velocity);
  /// Ours: removes directly what divergence that step has left (beyond/).
  void remove_leftover_divergence(FaceField& velocity);

 private:
  /// Solves ∇·(Δt/ρ ∇p) = divergence_, and returns the number of iterations.
  int solve_poisson(const FaceField& inverse_density, double dt, double tolerance, Field& pressure);
  int conjugate_gradients(double tolerance, Field& pressure);

  Grid grid_;
  Multigrid multigrid_;
  FaceField conductance_;  // dt/(ρ h²)
  Field divergence_, residual_, preconditioned_, direction_, image_;
};

}  // namespace efs
