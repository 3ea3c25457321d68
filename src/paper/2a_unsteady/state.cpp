// Sec. II A: the grid of a case, and its state at t = 0.
#include "paper/2a_unsteady/state.hpp"

#include "paper/2a_unsteady/beyond/shapes.hpp"
#include "paper/2a_unsteady/momentum_advection.hpp"

namespace efs {

Grid case_grid(const Case& c) {
  return {c.cells, cell_rows(c), c.width / c.cells, c.height / cell_rows(c)};
}

State initial_state(const Case& c) {
  const Grid grid = case_grid(c);
  const Physics physics = scaled_physics(c);
  const Painting painting = paint_shapes(c, grid);
  State state{.F = painting.F, .pressure = grid.zeros(), .velocity = {grid.zeros(), grid.zeros()}};
  for (const Axis& axis : grid.axes()) {
    grid.for_each(grid.inner_faces(axis), [&](int k) {
      const auto on_face = [&](const Field& f) { return (f[k] + f[k - axis.along]) / 2; };
      state.velocity[axis.index][k] =
          on_face(painting.momentum[axis.index]) /
          mixture(on_face(state.F), physics.liquid.density, physics.gas.density);
    });
  }
  state.initial_volume = grid.interior(state.F).sum() * grid.hx * grid.hy;
  return state;
}

}  // namespace efs
