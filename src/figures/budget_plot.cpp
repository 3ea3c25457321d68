// The picture of efs budget.
#include "figures/figures.hpp"
#include "paper/2b_averaging/beyond/budget.hpp"

namespace efs {
namespace {

/// The forces from the axis, each within two standard errors.
Panel forces_panel(const Problem& c, const Vector& x, const Matrix& forces, const Matrix& errors) {
  Panel panel{
      "The forces between the axis and x", {"x", Units(c).length}, {"downward force", no_unit}};
  for (int k = 0; k < term_count; ++k) {
    panel.line(x, forces.col(k), series_stroke(k), term_names[k]);
    panel.error_band(x, forces.col(k), errors.col(k), series_stroke(k).colour, term_names[k]);
  }
  return panel;
}

}  // namespace

Plot budget_plot(const Budget& budget) {
  const Problem& c = budget.setup;
  Panel surfaces{
      "The surface under each sum of loads", {"x", Units(c).length}, {"y", Units(c).length}};
  draw_named(surfaces, {budget.line.points()}, "true line");
  // A partial sum looks like its last term.
  const std::array strokes{style_of("flat pool"), series_stroke(2), series_stroke(3),
                           style_of("data-load")};
  for (int k = 0; k < count(budget.surfaces); ++k) {
    const LoadedSurface& loaded = budget.surfaces[k];
    if (loaded.solution.converged())
      surfaces.lines({loaded.solution.surface[0].points}, strokes[k], loaded.loads);
  }
  return {.title = "The momentum budget of the mean surface",
          .panels = {forces_panel(c, budget.line.x, budget.forces, budget.errors), surfaces},
          .footnote =
              "The forces are in the scaled units, with bands of two standard errors. The "
              "remainder is what the others leave."};
}

}  // namespace efs
