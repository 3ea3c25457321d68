#include "figures/figures.hpp"
#include "io/plot/svg_shapes.hpp"

namespace efs {

Figure figure_2(Workbench& bench, const Case& c) {
  Figure figure{
      {"The domains and their boundaries"},
      "The interface wanders through the yellow band Ω', where 0.02 < ⟨F⟩ < 0.98; it takes in the "
      "path of the drops, and of the bubbles in the pool. Sec. II C takes that band to be narrow, "
      "so see how much of the box it fills."};
  Panel panel = box_panel(c, drop_parameters(c), 520);
  draw_liquid(panel, case_grid(c), liquid_with_falling_drop(c),
              "liquid and its interface Γ_{LG}(t)");
  panel.layers[0].fill = "#cccccc";  // the greys and the lines are the paper's

  const double least_share = 0.02;  // of the time, that each fluid spends at a point of Ω'
  const Averages averages(bench.runs.statistics(c));
  const CellArray mean = averages.mean(Moment::F);
  figure.facts.add("share of the box in Ω'",
                   (mean.min(1 - mean) > least_share).cast<double>().mean());
  const CellArray even = (mean + mean.colwise().reverse()) / 2;  // with its mirror: less noisy
  const int roundings = 12;  // its edge is made by rare events, and is rough over several cells
  panel.layers.push_back(
      {smooth_outlines(averages.grid(), even.min(1 - even), least_share, roundings),
       {.width = 2.6, .dash = "9 6", .fill_opacity = 0.35},
       "#f0e442",
       "band Ω' that the interface visits",
       "edge of Ω'"});
  const Paths surface = both_sides(surface_for(figure, bench, c));
  panel.lines(surface, {style_of(c.closure).colour, 4}, "effective surface Γ̃_{LG}").name = "Γ̃_{LG}";

  panel.lines({rectangle_path({-c.width / 2, 0}, {c.width / 2, c.height})}, {"#882255", 8},
              "the box's boundary Γ_{0}");
  panel.notes = {{{-c.width / 4, 0.9 * c.height}, "gas Ω_{G}(t)"},
                 {{-c.width / 4, c.depth / 5}, "liquid Ω_{L}(t)"}};
  figure.plot.panels = {panel};
  return figure;
}

}  // namespace efs
