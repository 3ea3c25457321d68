#include "figures/figures.hpp"

namespace efs {

Figure figure_2(Workbench& bench, const Setup& c) {
  Figure figure{
      {"The domains and their boundaries"},
      "The interface wanders through the yellow band Ω', where 0.02 < ⟨F⟩ < 0.98; it takes in the "
      "path of the drops, and of the bubbles in the pool. Sec. II C takes that band to be narrow, "
      "so see how much of the box it fills. The lid also lets out the gas that a drop displaces."};
  Panel& panel = figure.plot.panels.emplace_back(developed_flow(bench, c, 520));
  panel.layers[0].fill = "#cccccc";  // the greys and the lines are the paper's
  panel.lines({}, panel.layers[0].stroke, "interface Γ_{LG}(t)");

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
  panel.fill({}, "#d9d49c", "liquid within Ω'");  // the yellow over the grey
  const Paths surface = both_sides(surface_for(figure, bench, c));
  panel.lines(surface, {style_of(c.closure().name).colour, 4}, "effective surface Γ̃_{LG}").name =
      "Γ̃_{LG}";

  const Point foot(c->width / 2, 0);
  const Point lip(c->radius, c->height);
  const Points wall = polyline({foot, {foot.x(), c->height}, lip});
  const auto mirror = Eigen::DiagonalMatrix<double, 2>(-1, 1);
  panel.lines({wall, mirror * wall}, {"#882255", 8}, "no-slip boundary Γ_{0}");
  panel.lines({polyline({mirror * lip, lip}), polyline({-foot, foot})}, {"#0072b2", 8, "5 5"},
              "inlet and drain");
  panel.notes = {{{-c->width / 4, 0.9 * c->height}, "gas Ω_{G}(t)"},
                 {{-c->width / 4, c->depth / 5}, "liquid Ω_{L}(t)"}};
  return figure;
}

}  // namespace efs
