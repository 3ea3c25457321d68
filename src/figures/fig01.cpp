#include "figures/figures.hpp"

namespace efs {

Figure figure_1(Workbench& bench, const Setup& c) {
  Figure figure{
      {"The model problem"},
      "Drops fall through the lid into a pool that drains through the floor. The solid line is the "
      "interface at one instant, and the dashed line is the steady surface that stands in for it."};
  Panel& panel = figure.plot.panels.emplace_back(developed_flow(bench, c, 480));
  panel.lines({}, panel.layers[0].stroke, "interface Γ_{LG}(t)");
  Layer& effective = draw_named(panel, both_sides(surface_for(figure, bench, c)), c.closure().name);
  effective.name = effective.label = "effective surface Γ̃_{LG}";
  effective.stroke.dash = style_of("algebraic").dash;  // as in the paper, whatever the closure

  const double beside_drop = c->radius + 0.06 * c->width;
  panel.arrow({beside_drop, 0.95 * c->height}, {beside_drop, 0.85 * c->height}, {.width = 1.5});
  for (const double x : {-0.6, -0.3, 0.0, 0.3, 0.6}) {
    panel.arrow({x * c->width / 2, 0.1 * c->height * (1 - x * x)},
                {x * c->width / 2, 0.005 * c->height}, {.width = 1.5});
  }
  panel.notes = {{{beside_drop + 0.05 * c->width, 0.89 * c->height}, "V_{d}"},
                 {{-0.3 * c->width, (c->depth + 3 * c->height) / 4}, "gas"},
                 {{-0.3 * c->width, c->depth / 3}, "liquid"},
                 {{0, 0.12 * c->height}, "drain"}};
  return figure;
}

}  // namespace efs
