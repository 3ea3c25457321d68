// The right side of (11b) but for the pressure: ∇·σ^μ + γ κ ∇F + ρ g.
#pragma once

#include "model/case.hpp"
#include "unsteady/curvature.hpp"

namespace efs {

class Forces {
 public:
  Forces(const Grid& grid, const Physics& physics, Curvature::Method method);

  /// Takes the density, the viscosity and the curvature from F, whose ghosts must be filled.
  void update(const Field& F);

  /// 1/ρ on the inner faces, and 0 on the walls.
  [[nodiscard]] const FaceField& inverse_density() const { return inverse_density_; }
  /// The inverse of the longest stable step of the explicit viscous term.
  [[nodiscard]] double viscous_rate();

  /// Adds dt times the acceleration. The ghosts of the velocity must be filled.
  void accelerate(const Field& F, double dt, FaceField& velocity);

 private:
  void compute_stresses(const FaceField& velocity);

  Grid grid_;
  Physics physics_;
  Curvature curvature_;
  FaceField inverse_density_;
  Field centre_viscosity_;
  Field corner_viscosity_;
  std::array<Field, 2> normal_stress_;  // σ_xx and σ_yy, at the cell centres
  Field shear_stress_;                  // σ_xy, at the corners
  Field rates_;
};

}  // namespace efs
