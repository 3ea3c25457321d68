#include "figures/figures.hpp"

namespace efs {
namespace {

/// The two fluids at one time, and the parts of the box's boundary.
Panel instant_panel(Workbench& bench, const Setup& c, double width) {
  Panel panel = developed_flow(bench, c, width);
  panel.title = "(a) One instant";
  panel.layers[0].label.clear();  // the notes name the fluids
  panel.lines({}, panel.layers[0].stroke, "interface Γ_{LG}(t)");
  const Point foot(c->width / 2, 0);
  const Point lip(c->radius, c->height);
  const Points wall = polyline({foot, {foot.x(), c->height}, lip});
  const auto mirror = Eigen::DiagonalMatrix<double, 2>(-1, 1);
  panel.lines({wall, mirror * wall}, {"#000000", 8}, "no-slip boundary Γ_{0}");
  panel.lines({polyline({mirror * lip, lip}), polyline({-foot, foot})}, {"#0072b2", 8, "5 5"},
              "inlet and drain");
  panel.notes = {{{-c->width / 4, 0.9 * c->height}, "gas Ω_{G}(t)"},
                 {{0, c->depth / 5}, "liquid Ω_{L}(t)"}};
  return panel;
}

}  // namespace

Figure figure_2(Workbench& bench, const Setup& c) {
  constexpr double width = 380;
  constexpr double least_share = 0.02;  // of the time, that each fluid spends at a point of Ω'
  constexpr int roundings = 12;  // its edge is made by rare events, and is rough over several cells
  const Averages averages(bench.runs.statistics(c));
  const CellArray mean = averages.mean(Moment::F);
  const CellArray even = (mean + mean.colwise().reverse()) / 2;  // with its mirror: less noisy
  const double share = (mean.min(1 - mean) > least_share).cast<double>().mean();

  Figure figure{
      {.title = "The domains and their boundaries, for " + drop_parameters(c),
       .footnote =
           "Ω' is where 0.02 < ⟨F⟩ < 0.98. Deep in the pool, it marks the paths of bubbles."},
      "The interface of (a) wanders through the yellow band Ω' of (b). Sec. II C takes that band "
      "to "
      "be narrow, so see how much of the box it fills. The lid also lets out the gas that a drop "
      "displaces."};
  figure.facts.add("share of the box in Ω'", share);

  Panel band = box_panel(
      c, "(b) Over time, Ω' covers " + short_text(100 * share, 2) + " % of the box", width);
  band.fill(smooth_outlines(averages.grid(), even, 0.5, roundings), liquid_colour);
  band.layers.push_back(
      {smooth_outlines(averages.grid(), even.min(1 - even), least_share, roundings),
       {"#8a7d00", 1.4},
       "#f7ef9a",
       "band Ω' that the interface visits",
       "edge of Ω'"});
  band.lines(both_sides(surface_for(figure, bench, c)), {style_of(c.closure().name).colour, 4},
             "effective surface Γ̃_{LG}")
      .name = "Γ̃_{LG}";
  band.notes = {{{-0.29 * c->width, 0.9 * c->height}, "always gas"},
                {{0, c->depth / 5}, "always liquid"}};
  figure.plot.panels = {instant_panel(bench, c, width), band};
  return figure;
}

}  // namespace efs
