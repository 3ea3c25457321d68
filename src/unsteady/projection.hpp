// (1b), (2b): the pressure that makes the velocity free of divergence.
#pragma once

#include "unsteady/multigrid.hpp"

namespace efs {

class Projection {
 public:
  explicit Projection(const Grid& grid);

  /// Solves ∇·(∇p/ρ) = ∇·v/dt, starting from `pressure`, and subtracts dt ∇p/ρ from v.
  /// The solver stops when no cell's divergence exceeds `tolerance`; what is left is then removed
  /// directly. Returns the number of iterations. Throws Failure if they do not converge.
  int project(const FaceField& inverse_density, double dt, double tolerance, Field& pressure,
              FaceField& velocity);

 private:
  int conjugate_gradients(double tolerance, Field& pressure);
  void remove_leftover_divergence(FaceField& velocity);

  Grid grid_;
  Multigrid multigrid_;
  FaceField conductance_;  // dt/(ρ h²)
  Field residual_, preconditioned_, direction_, image_;
};

}  // namespace efs
