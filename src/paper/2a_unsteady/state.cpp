// Sec. II A: the grid of a case, and its state at t = 0.
#include "paper/2a_unsteady/state.hpp"

#include "paper/2a_unsteady/beyond/heat.hpp"
#include "paper/2a_unsteady/beyond/shapes.hpp"

namespace efs {

Grid case_grid(const Problem& c) {
  return {c.cells, cell_rows(c), c.width / c.cells, c.height / cell_rows(c)};
}

State initial_state(const Problem& c) {
  const Grid grid = case_grid(c);
  State state{
      .F = grid.zeros(), .pressure = grid.zeros(), .velocity = {grid.zeros(), grid.zeros()}};
  paint_shapes(c, grid, state.F, state.velocity);  // in the paper, only a pool at rest
  state.initial_volume = grid.interior(state.F).sum() * grid.hx * grid.hy;
  if (has_heat(c)) add_first_temperature(c, state);
  return state;
}

}  // namespace efs
