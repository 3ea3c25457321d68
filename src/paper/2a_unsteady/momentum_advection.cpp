// Sec. II A, eq. (11b): one sweep of the momentum, by a limited upwind scheme.
#include "paper/2a_unsteady/momentum_advection.hpp"

namespace efs {
namespace {

/// Van Leer's monotonised central slope.
inline double limited_slope(double behind, double ahead) {
  const double steepest = 2 * std::min(std::abs(behind), std::abs(ahead));
  const double slope = std::min(steepest, std::abs(behind + ahead) / 2);
  return behind * ahead > 0 ? std::copysign(slope, ahead) : 0;
}

/// The velocity that crosses a side of a control volume, from three values in the flow's direction.
/// It is the mean, over the `share` of the donor's mass that leaves, of a straight line through the
/// donor's value (Lax-Wendroff). A donor that is emptied gives just its own value.
inline double carried_velocity(double upstream, double donor, double receiver, double share) {
  const double slope = limited_slope(donor - upstream, receiver - donor);
  return donor + (share < 1 ? 1 - share : 0) * slope / 2;
}

}  // namespace

MomentumAdvection::MomentumAdvection(const Grid& grid, const Physics& physics)
    : grid_(grid), physics_(physics), mass_flux_(grid.zeros()), carried_(grid.zeros()) {}

// For each component w of the velocity, with masses m that cross the low and high side of its
// control volume, and the velocities w* that they carry:
//   (ρ w)_after = (ρ w)_before + m_low w*_low - m_high w*_high.
// ρ obeys the same balance with w = 1. Taking off w_before times that one leaves
//   w_after = w_before + [m_low (w*_low - w_before) - m_high (w*_high - w_before)] / ρ_after.
void MomentumAdvection::sweep(const Axis& axis, const Field& u, double dt, const Field& liquid_flux,
                              const Field& F_before, const Field& F_after, FaceField& velocity) {
  const double rho_L = physics_.liquid.density;
  const double rho_G = physics_.gas.density;
  const double courant = dt / axis.h;
  const int along = axis.along;

  for (const Axis& component : grid_.axes()) {
    // The control volume of face k is half of cell k and half of the cell behind that face.
    Field& w = velocity[component.index];
    const auto mean = [behind = component.along](const Field& f, int k) {
      return (f[k] + f[k - behind]) / 2;
    };
    const auto rho = [=](const Field& F, int k) { return mixture(mean(F, k), rho_L, rho_G); };

    // Side k lies between the control volumes k - along and k.
    Range sides = grid_.inner_faces(component);
    ++(axis.index == 0 ? sides.i1 : sides.j1);
    grid_.for_each(sides, [&](int k) {
      const double m = rho_G * courant * mean(u, k) + (rho_L - rho_G) * mean(liquid_flux, k);
      const auto by_sign = [m](double if_forward, double if_backward) {
        return (m > 0 ? 1.0 : 0.0) * if_forward + (m > 0 ? 0.0 : 1.0) * if_backward;  // no branch
      };
      const double upstream = by_sign(w[k - 2 * along], w[k + along]);
      const double donor = by_sign(w[k - along], w[k]);
      const double receiver = by_sign(w[k], w[k - along]);
      const double donor_mass = by_sign(rho(F_before, k - along), rho(F_before, k));
      mass_flux_[k] = m;
      carried_[k] = carried_velocity(upstream, donor, receiver, std::abs(m) / donor_mass);
    });

    grid_.for_each(grid_.inner_faces(component), [&](int k) {
      const auto gain_through = [&](int side) {
        return mass_flux_[side] * (carried_[side] - w[k]);
      };
      w[k] += (gain_through(k) - gain_through(k + along)) / rho(F_after, k);
    });
  }
}

}  // namespace efs
