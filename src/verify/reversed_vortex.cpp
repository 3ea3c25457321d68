// Rider and Kothe, J. Comput. Phys. 141 (1998): a given flow winds a disc up and unwinds it again.
#include "verify/reversed_vortex.hpp"

#include "io/case/resolve.hpp"
#include "io/plot/pictures.hpp"
#include "paper/2a_unsteady/boundaries.hpp"
#include "paper/2a_unsteady/state.hpp"
#include "paper/2a_unsteady/volume_advection.hpp"

namespace efs {

Report reversed_vortex(bool /*quick*/) {
  Case c;
  c.width = c.height = 1;
  c.depth = 0;
  c.drops = false;
  c.liquid_discs = {{0, 0.75, 0.15, 0, 0}};
  c.cells = 128;
  const Grid grid = case_grid(resolved(c));
  const double T = 8;

  // Differences of the stream function make the flow exactly free of divergence.
  const auto psi = [&](int k) {
    const auto [i, j] = grid.cell(k);
    return square(std::sin(pi * i / grid.nx) * std::sin(pi * j / grid.ny)) / pi;
  };
  FaceField velocity{grid.zeros(), grid.zeros()};
  for (const Axis& axis : grid.axes()) {
    grid.for_each(grid.inner_faces(axis), [&](int k) {
      velocity[axis.index][k] =
          (axis.index == 0 ? 1 : -1) * (psi(k + axis.across) - psi(k)) / axis.h_across;
    });
  }

  const Field start = initial_state(resolved(c)).F;
  Field F = start;
  const Boundaries walls(resolved(c), grid);
  VolumeAdvection advection(grid);
  Panel halfway = box_panel(c, "t = T/2", 340);
  const int steps = 2 * static_cast<int>(std::ceil(T * courant_rates(grid, velocity).maxCoeff()));
  for (int step = 0; step < steps; ++step) {
    advection.begin(F);
    for (int sweep = 0; sweep < 2; ++sweep) {
      const Axis axis = grid.axes()[(step + sweep) % 2];
      walls.fill_ghosts(F, 0);
      advection.sweep(axis, velocity[axis.index] * std::cos(pi * (step + 0.5) / steps), T / steps,
                      F);
    }
    if (2 * (step + 1) == steps) draw_liquid(halfway, grid, F);
  }
  Panel end = box_panel(c, "t = T", 340);
  draw_liquid(end, grid, F, "efs");
  const Eigen::ArrayXd angle = Eigen::ArrayXd::LinSpaced(100, 0, 2 * pi);
  end.line(0.15 * angle.cos(), 0.75 + 0.15 * angle.sin(), style_of("exact"), "exact");

  // A sweep clips F to [0, 1], so any overshoot would show as lost or gained volume.
  const Eigen::ArrayXXd change = (grid.interior(F) - grid.interior(start)) * grid.hx * grid.hy;
  return {{{"L¹ error at T = 8", change.abs().sum(), 0, 3e-3, "exact"},
           {"volume change", change.sum(), 0, 1e-12, "exact"}},
          {halfway, end}};
}

}  // namespace efs
