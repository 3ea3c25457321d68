#include "figures/budget_plot.hpp"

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
  const std::array titles{"The load on the surface", "The shear along it",
                          "The flux along the wave layer"};
  const std::array labels{"pressure", "force per length, outwards", "volume flux q, outwards"};
  Plot plot{.title = "What the drops and their waves do to the mean surface",
            .columns = 3,
            .footnote =
                "All are in the scaled units, with bands of two standard errors. The jump "
                "of (26e) is a = −2 dq/ds."};
  const LayerTerms& measured = budget.layers[0];
  const Interval half_box{0, budget.setup->width / 2};
  for (int k = 0; k < count(titles); ++k) {
    Panel panel{titles[k], {"x", Units(budget.setup).length, half_box}, {labels[k], no_unit}};
    panel.width = 270;
    panel.height = 250;
    for (int n = 0; n < count(budget.layers); ++n) {
      const LayerTerms& terms = budget.layers[n];
      const Stroke stroke = style_of(n == 0 ? "true line" : terms.name, n);
      panel.line(terms.x, terms.values.col(k), stroke, terms.name);
    }
    panel.error_band(measured.x, measured.values.col(k), measured.errors.col(k),
                     style_of("true line").colour, measured.name);
    plot.panels.push_back(panel);
  }
  return plot;
}

Plot forces_plot(const Budget& budget) {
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
