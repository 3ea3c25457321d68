#include "unsteady/momentum_advection.hpp"

#include <algorithm>
#include <cmath>

namespace efs {
namespace {

/// Van Leer's monotonised central slope.
inline double limited_slope(double behind, double ahead) {
  const double steepest = 2 * std::min(std::abs(behind), std::abs(ahead));
  const double slope = std::min(steepest, std::abs(behind + ahead) / 2);
  return behind * ahead > 0 ? std::copysign(slope, ahead) : 0;
}

}  // namespace

MomentumAdvection::MomentumAdvection(const Grid& grid, const Physics& physics)
    : grid_(grid), physics_(physics), mass_flux_(grid.zeros()), carried_(grid.zeros()) {}

void MomentumAdvection::sweep(const Axis& axis, const Field& u, double dt, const Field& liquid_flux,
                              const Field& F_before, const Field& F_after, FaceField& velocity) {
  const double rho_L = physics_.liquid.density;
  const double rho_G = physics_.gas.density;
  const double courant = dt / axis.h;
  const int along = axis.along;

  for (const Axis& component : grid_.axes()) {
    // The control volume of face k is half of cell k and half of cell k - back.
    Field& w = velocity[component.index];
    const int back = component.along;
    const auto density = [=](const Field& F, int k) {
      return mixture((F[k] + F[k - back]) / 2, rho_L, rho_G);
    };

    Range sides = grid_.inner_faces(component);
    ++(axis.index == 0 ? sides.i1 : sides.j1);
    grid_.for_each(sides, [&](int k) {
      const double mass = (rho_G * courant * (u[k] + u[k - back]) +
                           (rho_L - rho_G) * (liquid_flux[k] + liquid_flux[k - back])) /
                          2;
      const auto upwind = [mass](double if_forward, double if_backward) {
        return mass > 0 ? if_forward : if_backward;
      };
      const double donor = upwind(w[k - along], w[k]);
      const double slope = limited_slope(donor - upwind(w[k - 2 * along], w[k + along]),
                                         upwind(w[k], w[k - along]) - donor);
      // Lax-Wendroff in the mass coordinate: a donor that is emptied gives its mean velocity.
      const double share =
          std::abs(mass) / upwind(density(F_before, k - along), density(F_before, k));
      mass_flux_[k] = mass;
      carried_[k] = donor + (share < 1 ? 1 - share : 0) * slope / 2;
    });

    grid_.for_each(grid_.inner_faces(component), [&](int k) {
      w[k] += (mass_flux_[k] * (carried_[k] - w[k]) -
               mass_flux_[k + along] * (carried_[k + along] - w[k])) /
              density(F_after, k);
    });
  }
}

}  // namespace efs
