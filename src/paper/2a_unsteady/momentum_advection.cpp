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

/// `forward` if the mass flux m is positive, and else `backward`. Both have been computed by then,
/// so the compiler needs no branch and can vectorise the loop.
inline double by_direction(double m, double forward, double backward) {
  return m > 0 ? forward : backward;
}

}  // namespace

MomentumAdvection::MomentumAdvection(const Grid& grid, const Physics& physics)
    : grid_(grid), physics_(physics), mass_flux_(grid.zeros()), carried_(grid.zeros()) {}

// A component w of the velocity lives on faces, so each face has a control volume of its own: half
// of each of the two cells that it parts. Along the axis of the sweep, these volumes form a row:
//
//   |  w[k - 2 along]  |  w[k - along]  |  w[k]  |  w[k + along]  |
//                                    side k    side k + along
//
// Masses m cross the low and the high side of a volume, and carry the velocities w*:
//   (ρ w)_after = (ρ w)_before + m_low w*_low - m_high w*_high.
// ρ obeys the same balance with w = 1, plus the term that undoes the squeeze of one sweep. We give
// ρw that term times w_before. Taking w_before times the balance of ρ off that of ρw then leaves
//   w_after = w_before + [m_low (w*_low - w_before) - m_high (w*_high - w_before)] / ρ_after.
void MomentumAdvection::sweep(const Axis& axis, const Field& u, double dt, const Field& liquid_flux,
                              const Field& F_before, const Field& F_after, FaceField& velocity) {
  const double rho_L = physics_.liquid.density;
  const double rho_G = physics_.gas.density;
  const double dt_by_h = dt / axis.h;
  const int along = axis.along;

  for (const Axis& component : grid_.axes()) {
    Field& w = velocity[component.index];
    // A control volume takes its F and its fluxes as the mean over its two cells.
    const auto mean = [behind = component.along](const Field& f, int k) {
      return (f[k] + f[k - behind]) / 2;
    };
    const auto rho = [=](const Field& F, int k) { return mixture(mean(F, k), rho_L, rho_G); };

    // First find m and w* on every side. A row has one side more than it has volumes.
    Range sides = grid_.inner_faces(component);
    if (axis.index == 0) ++sides.i1;
    if (axis.index == 1) ++sides.j1;
    grid_.for_each(sides, [&](int k) {
      // By (7), all that crosses weighs ρ_G, and the liquid in it ρ_L - ρ_G more.
      const double m = rho_G * dt_by_h * mean(u, k) + (rho_L - rho_G) * mean(liquid_flux, k);
      // The mass goes from the donor to the receiver; `upstream` is the volume before the donor.
      const double upstream = by_direction(m, w[k - 2 * along], w[k + along]);
      const double donor = by_direction(m, w[k - along], w[k]);
      const double receiver = by_direction(m, w[k], w[k - along]);
      const double donor_mass = by_direction(m, rho(F_before, k - along), rho(F_before, k));
      mass_flux_[k] = m;
      carried_[k] = carried_velocity(upstream, donor, receiver, std::abs(m) / donor_mass);
    });

    // Then update w by the last formula above.
    grid_.for_each(grid_.inner_faces(component), [&](int k) {
      const auto gain_through = [&](int side) {
        return mass_flux_[side] * (carried_[side] - w[k]);
      };
      w[k] += (gain_through(k) - gain_through(k + along)) / rho(F_after, k);
    });
  }
}

}  // namespace efs
