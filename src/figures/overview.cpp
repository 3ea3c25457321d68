// Not in the paper: what efs is for, in one picture.
#include "figures/figures.hpp"

namespace efs {

Figure figure_overview(Workbench& bench, const Case& c) {
  const double width = 300;
  Figure figure{{"Can one steady solve predict the average of an unsteady flow?",
                 {box_panel(c, "(a) The unsteady flow, at one instant", width),
                  box_panel(c, "(b) Its time average", width),
                  box_panel(c, "(c) The steady effective surface", width)},
                 3},
                "The surface in (a) never rests, and its average (b) takes a long run. One steady "
                "solve gives (c), and a better closure brings it nearer to the true line."};
  std::vector<Panel>& panels = figure.plot.panels;
  panels[0].layers = developed_flow(bench, c, width).layers;
  draw_mean_liquid(panels[1], bench.runs.statistics(c), {87, 160, 206});  // blue
  const Surface& surface = surface_for(figure, bench, c);
  panels[2].fill({liquid_outline(surface)}, liquid_colour, "liquid");

  const Paths truth = both_sides({Curve{mean_surface(c, bench.runs.statistics(c)).points()}});
  for (const int k : {1, 2}) draw_named(panels[k], truth, "true line").label = "true mean surface";
  draw_named(panels[2], both_sides(surface), c.closure).label = "with the closure " + c.closure;
  return figure;
}

}  // namespace efs
