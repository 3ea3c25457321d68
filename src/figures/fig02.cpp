#include "figures/figures.hpp"

namespace efs {
namespace {

/// Ω' is where each of the two fluids spends at least this share of the time.
constexpr double least_share = 0.02;

/// Writes the text in the one of those cells that is farthest from the walls and from every line.
void name_region(Panel& panel, const Grid& grid, const Eigen::ArrayXX<bool>& cells,
                 const std::string& text) {
  Point best(0, 0);
  double most_room = 0;
  for (int n = 0; n < count(cells); ++n) {
    if (!cells(n)) continue;
    const int row = n / grid.nx;
    const Point p(grid.x(n % grid.nx + 0.5), grid.y(row + 0.5));
    double room = std::min({grid.x(grid.nx) - std::abs(p.x()), p.y(), grid.y(grid.ny) - p.y()});
    for (const Layer& layer : panel.layers) {
      for (const Points& path : layer.paths) {
        room = std::min(room, (path.colwise() - p).colwise().norm().minCoeff());
      }
    }
    if (room > most_room) best = p;
    most_room = std::max(most_room, room);
  }
  if (most_room > 0) panel.notes.push_back({best, text});
}

}  // namespace

Figure figure_2(Workbench& bench, const Case& c) {
  Figure figure{{"The domains and their boundaries"},
                "The interface wanders through the yellow band Ω', where 0.02 < ⟨F⟩ < 0.98. "
                "Sec. II C takes that band to be narrow, so see how much of the box it fills."};
  const Grid grid = case_grid(c);
  const Field F = liquid_with_falling_drop(c);
  Panel panel = box_panel(c, drop_parameters(c), 520);
  draw_liquid(panel, grid, F, "liquid and its interface Γ_{LG}(t)");
  panel.layers[0].fill = "#cccccc";  // the greys and the lines are the paper's

  const Averages averages(bench.runs.statistics(c));
  const CellArray mean = averages.mean(Moment::F);
  figure.facts.add("share of the box in Ω'",
                   (mean.min(1 - mean) > least_share).cast<double>().mean());
  const CellArray even =
      (mean + mean.colwise().reverse()) / 2;  // with its mirror image: less noisy
  const Eigen::ArrayXX<bool> in_band = even.min(1 - even) > least_share;
  const int roundings = 12;  // its edge is made by rare events, and is rough over several cells
  panel.layers.push_back(
      {smooth_outlines(averages.grid(), even.min(1 - even), least_share, roundings),
       {.width = 2.6, .dash = "9 6", .fill_opacity = 0.35},
       "#f0e442",
       "band Ω'",
       "edge of Ω'"});
  panel.lines(both_sides(surface_for(figure, bench, c)), {style_of(c.closure).colour, 4},
              "effective surface Γ̃_{LG}");
  panel.layers.back().name = "Γ̃_{LG}";

  const Point by_wall(0.41 * c.width, 0.94 * c.height);
  panel.arrow(by_wall, {c.width / 2, by_wall.y()}, {.width = 1.5});
  panel.notes = {{by_wall - Point(0.09 * c.width, 0.01 * c.height), "walls Γ_{0}"}};
  const Eigen::ArrayXX<bool> is_liquid = grid.interior(F) > 0.5;
  name_region(panel, grid, is_liquid, "liquid Ω_{L}(t)");
  name_region(panel, grid, !is_liquid && !in_band, "gas Ω_{G}(t)");
  name_region(panel, grid, !is_liquid && in_band, "band Ω'");
  figure.plot.panels = {panel};
  return figure;
}

}  // namespace efs
