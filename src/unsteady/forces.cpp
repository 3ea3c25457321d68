#include "unsteady/forces.hpp"

#include <algorithm>

#include "unsteady/momentum_advection.hpp"

namespace efs {

Forces::Forces(const Grid& grid, const Physics& physics, Curvature::Method method)
    : grid_(grid),
      physics_(physics),
      curvature_(grid, method),
      inverse_density_{grid.zeros(), grid.zeros()},
      centre_viscosity_(grid.zeros()),
      corner_viscosity_(grid.zeros()),
      normal_stress_{grid.zeros(), grid.zeros()},
      shear_stress_(grid.zeros()),
      rates_(grid.zeros()) {}

void Forces::update(const Field& F) {
  const Fluid liquid = physics_.liquid;
  const Fluid gas = physics_.gas;
  for (const Axis& axis : grid_.axes()) {
    Field& inverse = inverse_density_[axis.index];
    grid_.for_each(grid_.inner_faces(axis), [&](int k) {
      inverse[k] = 1 / mixture((F[k] + F[k - axis.along]) / 2, liquid.density, gas.density);
    });
  }
  const int north = grid_.stride();
  grid_.for_each(grid_.corners(), [&](int k) {
    const double F_corner = ((F[k] + F[k - 1]) + (F[k - north] + F[k - north - 1])) / 4;
    centre_viscosity_[k] = mixture(F[k], liquid.viscosity, gas.viscosity);
    corner_viscosity_[k] = mixture(F_corner, liquid.viscosity, gas.viscosity);
  });
  if (physics_.surface_tension > 0) curvature_.update(F);
}

double Forces::viscous_rate() {
  double largest = 0;
  for (const Axis& axis : grid_.axes()) {
    const Field& inverse = inverse_density_[axis.index];
    const double by_normal = 2 / (axis.h * axis.h);
    const double by_shear = 1 / (axis.h_across * axis.h_across);
    grid_.for_each(grid_.cells(), [&](int k) {
      rates_[k] =
          inverse[k] * (by_normal * (centre_viscosity_[k] + centre_viscosity_[k - axis.along]) +
                        by_shear * (corner_viscosity_[k] + corner_viscosity_[k + axis.across]));
    });
    largest = std::max(largest, rates_.maxCoeff());
  }
  return largest;
}

/// σ^μ = μ (∇v + ∇vᵀ).
void Forces::compute_stresses(const FaceField& velocity) {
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
}

void Forces::accelerate(const Field& F, double dt, FaceField& velocity) {
  compute_stresses(velocity);
  for (const Axis& axis : grid_.axes()) {
    Field& u = velocity[axis.index];
    const Field& normal_stress = normal_stress_[axis.index];
    const Field& inverse = inverse_density_[axis.index];
    const double g = axis.index == 1 ? -physics_.gravity : 0;
    const double gamma = physics_.surface_tension;
    const double by_h = 1 / axis.h;
    const double by_h_across = 1 / axis.h_across;
    grid_.for_each(grid_.inner_faces(axis), [&](int k) {
      const int back = k - axis.along;
      const double viscous = (normal_stress[k] - normal_stress[back]) * by_h +
                             (shear_stress_[k + axis.across] - shear_stress_[k]) * by_h_across;
      // (9). ∇F has the stencil of ∇p, so the pressure can balance a constant κ exactly.
      const double capillary = gamma * curvature_.between(back, k) * (F[k] - F[back]) * by_h;
      u[k] += dt * (inverse[k] * (viscous + capillary) + g);
    });
  }
}

}  // namespace efs
