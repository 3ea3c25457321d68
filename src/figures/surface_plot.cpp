// The picture of efs solve.
#include "figures/figures.hpp"

namespace efs {

Plot surface_plot(const Setup& c, const Result& solution) {
  Panel panel =
      column_panel(c, drop_parameters(c) + ", closure " + c.closure.name, {solution.surface});
  if (panel.equal_aspect) panel.y.limits = {0, c.height};
  panel.fill({liquid_outline(solution.surface)}, liquid_colour, "liquid");
  draw_named(panel, both_sides(initial_guess(c)), "initial guess");
  panel.lines(both_sides(solution.surface), style_of(c.closure.name), "effective surface Γ̃_{LG}");
  return {
      solution.converged() ? "The effective free surface" : "The last good surface (not converged)",
      {panel}};
}

}  // namespace efs
