// Sec. II A, eq. (11b): the viscous stress and its divergence.
#include "paper/2a_unsteady/viscosity.hpp"

#include "paper/2a_unsteady/momentum_advection.hpp"

namespace efs {

Viscosity::Viscosity(const Grid& grid, const Physics& physics, bool harmonic)
    : grid_(grid), physics_(physics), harmonic_(harmonic) {
  centre_viscosity_ = corner_viscosity_ = shear_stress_ = grid.zeros();
  normal_stress_ = force_ = diagonal_ = {grid.zeros(), grid.zeros()};
}

void Viscosity::update(const Field& F) {
  const double mu_L = physics_.liquid.viscosity;
  const double mu_G = physics_.gas.viscosity;
  const int north = grid_.stride();
  grid_.for_each(grid_.corners(), [&](int k) {
    const double F_corner = ((F[k] + F[k - 1]) + (F[k - north] + F[k - north - 1])) / 4;
    centre_viscosity_[k] = mixture(F[k], mu_L, mu_G);
    corner_viscosity_[k] = mixture(F_corner, mu_L, mu_G);
  });
  if (harmonic_) {  // μ_L μ_G/(F μ_G + (1 - F) μ_L)
    grid_.for_each(grid_.corners(), [&](int k) {
      corner_viscosity_[k] = mu_L * mu_G / (mu_L + mu_G - corner_viscosity_[k]);
    });
  }
  for (const Axis& axis : grid_.axes()) {
    const double by_normal = 2 / (axis.h * axis.h);
    const double by_shear = 1 / (axis.h_across * axis.h_across);
    grid_.for_each(grid_.inner_faces(axis), [&](int k) {
      diagonal_[axis.index][k] =
          by_normal * (centre_viscosity_[k] + centre_viscosity_[k - axis.along]) +
          by_shear * (corner_viscosity_[k] + corner_viscosity_[k + axis.across]);
    });
  }
}

const FaceField& Viscosity::force(const FaceField& velocity) {
  const Field& u = velocity[0];
  const Field& v = velocity[1];
  const int north = grid_.stride();
  const double by_dx = 1 / grid_.hx;
  const double by_dy = 1 / grid_.hy;
  grid_.for_each(grid_.corners(), [&](int k) {
    normal_stress_[0][k] = 2 * centre_viscosity_[k] * (u[k + 1] - u[k]) * by_dx;
    normal_stress_[1][k] = 2 * centre_viscosity_[k] * (v[k + north] - v[k]) * by_dy;
    shear_stress_[k] =
        corner_viscosity_[k] * ((u[k] - u[k - north]) * by_dy + (v[k] - v[k - 1]) * by_dx);
  });
  for (const Axis& axis : grid_.axes()) {
    const Field& normal_stress = normal_stress_[axis.index];
    const double by_h = 1 / axis.h;
    const double by_h_across = 1 / axis.h_across;
    grid_.for_each(grid_.inner_faces(axis), [&](int k) {
      force_[axis.index][k] = (normal_stress[k] - normal_stress[k - axis.along]) * by_h +
                              (shear_stress_[k + axis.across] - shear_stress_[k]) * by_h_across;
    });
  }
  return force_;
}

}  // namespace efs
