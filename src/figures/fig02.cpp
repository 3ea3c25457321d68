#include "figures/figures.hpp"

namespace efs {

Figure figure_2(Workbench& bench, const Case& c) {
  Figure figure{
      {"The domains and their boundaries"},
      "The liquid at one instant, the effective surface, and the band Ω' that the interface "
      "visits. The band is drawn where 0.02 < ⟨F⟩ < 0.98. Sec. II C takes it to be narrow. Patches "
      "on the walls are bubbles and drops that cling there."};
  Panel panel = box_panel(c, drop_parameters(c), 480);
  draw_liquid(panel, case_grid(c), liquid_with_falling_drop(c), "Γ_{LG}(t)");
  panel.lines(both_sides(surface_for(figure, bench, c)), {"#d55e00", 3.5}, "Γ̃_{LG}");

  const Averages averages(bench.runs.statistics(c));
  const CellArray F = averages.mean(Moment::F);
  Paths band = level_lines(cell_field(averages.grid(), F), 0.02);
  for (const Points& line : level_lines(cell_field(averages.grid(), F), 0.98)) band.push_back(line);
  panel.lines(band, {"#000000", 2, "8 5"}, "edge of Ω'");
  figure.facts.add("share of the box in Ω'", (F > 0.02 && F < 0.98).cast<double>().mean());

  panel.notes = {{{-0.3 * c.width, 0.92 * c.height}, "Ω_{G}(t)"},
                 {{-0.3 * c.width, 0.2 * c.depth}, "Ω_{L}(t)"},
                 {{0.3 * c.width, c.depth}, "Ω'"},
                 {{0.46 * c.width, 0.9 * c.height}, "Γ_{0}"}};
  figure.plot.panels = {panel};
  return figure;
}

}  // namespace efs
