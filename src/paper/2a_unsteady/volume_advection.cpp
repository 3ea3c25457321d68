// Sec. II A, eq. (6): one sweep of the volume fraction.
#include "paper/2a_unsteady/volume_advection.hpp"

#include "paper/2a_unsteady/plic.hpp"

namespace efs {

VolumeAdvection::VolumeAdvection(const Grid& grid)
    : grid_(grid), mostly_liquid_(grid.zeros()), flux_(grid.zeros()) {}

void VolumeAdvection::begin(const Field& F) {
  grid_.for_each(grid_.cells(), [&](int k) { mostly_liquid_[k] = F[k] > 0.5 ? 1 : 0; });
}

void VolumeAdvection::sweep(const Axis& axis, const Field& u, double dt, Field& F,
                            const Eigen::ArrayXd& entering) {
  const int along = axis.along;
  const double dt_by_h = dt / axis.h;

  // A pure cell gives what it holds; a mixed one gives the liquid in the strip that leaves it.
  grid_.for_each(grid_.faces(axis), [&](int k) {
    const double behind = F[k - along];
    const double ahead = F[k];
    flux_[k] = dt_by_h * u[k] * (u[k] > 0 ? behind : ahead);
  });
  for (int j = 0; j < grid_.ny; ++j) {
    if (!any_mixed(F, grid_.at(0, j), grid_.nx)) continue;
    for (int k = grid_.at(0, j); k < grid_.at(grid_.nx, j); ++k) {
      if (!is_mixed(F[k])) continue;
      const Line line = reconstruct(grid_, F, k);
      const int next = k + along;
      if (u[k] < 0) flux_[k] = line.liquid_in_strip(axis.index, dt_by_h * u[k]);
      if (u[next] > 0) flux_[next] = line.liquid_in_strip(axis.index, dt_by_h * u[next]);
    }
  }
  flux_.segment(grid_.at(0, grid_.ny), entering.size()) = -entering;

  constexpr double dust = 1e-14;  // this near 0 or 1, F differs from it by round-off only
  // One sweep alone squeezes the cells. The last term undoes that, and cancels over both sweeps.
  grid_.for_each(grid_.cells(), [&](int k) {
    const double moved =
        F[k] - (flux_[k + along] - flux_[k]) + mostly_liquid_[k] * dt_by_h * (u[k + along] - u[k]);
    F[k] = moved < dust ? 0 : moved > 1 - dust ? 1 : moved;
  });
}

}  // namespace efs
