#include "figures/figures.hpp"

namespace efs {

Figure figure_1(Workbench& bench, const Case& c) {
  Figure figure{
      {"The model problem"},
      "Drops fall through the lid into a pool that drains through the floor. The solid line "
      "is the interface at one instant of the unsteady run. The dashed line is the steady "
      "effective surface."};
  Panel panel = box_panel(c, drop_parameters(c), 480);
  draw_liquid(panel, case_grid(c), liquid_with_falling_drop(c), "interface Γ_{LG}(t)");
  panel.lines(both_sides(surface_for(figure, bench, c)), {"#d55e00", 2.5, "9 4"},
              "effective surface Γ̃_{LG}");

  const double beside_drop = c.radius + 0.06 * c.width;
  panel.arrow({beside_drop, 0.95 * c.height}, {beside_drop, 0.85 * c.height}, {.width = 1.5});
  for (const double x : {-0.6, -0.3, 0.0, 0.3, 0.6}) {
    panel.arrow({x * c.width / 2, 0.1 * c.height * (1 - x * x)},
                {x * c.width / 2, 0.005 * c.height}, {.width = 1.5});
  }
  panel.notes = {{{beside_drop + 0.05 * c.width, 0.89 * c.height}, "V_{d}"},
                 {{-0.3 * c.width, (c.depth + c.height) / 2}, "gas"},
                 {{-0.3 * c.width, c.depth / 2}, "liquid"},
                 {{0, 0.12 * c.height}, "drain"}};
  figure.plot.panels = {panel};
  return figure;
}

}  // namespace efs
