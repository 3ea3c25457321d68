// Sec. II A, eq. (11b): the viscous force.
//
//   ∇·σ^μ,   with   σ^μ = μ (∇v + ∇vᵀ)   and   μ = μ_G + F (μ_L - μ_G)
//
// The normal stresses belong to the cell centres and the shear stress to the corners. Their
// differences then fall on the faces, where the velocities are. Layers that shear each other
// act like resistances in series, so the corners may take the harmonic mean of μ instead.
#pragma once

#include "paper/2a_unsteady/grid.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

class Viscosity {
 public:
  Viscosity(const Grid& grid, const Physics& physics, bool harmonic = false);

  /// Takes μ from F, whose ghosts must be filled.
  void update(const Field& F);

  /// ∇·σ^μ on the inner faces. The ghosts of the velocity must be filled.
  const FaceField& force(const FaceField& velocity);
  /// How strongly that force resists the velocity of the face itself.
  [[nodiscard]] const FaceField& diagonal() const { return diagonal_; }
  /// μ at the cell centres.
  [[nodiscard]] const Field& at_centres() const { return centre_viscosity_; }

 private:
  Grid grid_;
  Physics physics_;
  bool harmonic_;
  Field centre_viscosity_;
  Field corner_viscosity_;
  std::array<Field, 2> normal_stress_;  // σ_xx and σ_yy, at the cell centres
  Field shear_stress_;                  // σ_xy, at the corners
  FaceField force_;
  FaceField diagonal_;
};

}  // namespace efs
