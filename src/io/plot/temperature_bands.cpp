#include "io/plot/temperature_bands.hpp"

#include "io/plot/pictures.hpp"

namespace efs {

void draw_state(Panel& panel, const Grid& grid, const State& state, const std::string& label,
                int frame) {
  const bool is_warm = state.temperature.size() > 0;
  draw_liquid(panel, grid, state.F, is_warm ? "" : label, frame);
  if (!is_warm) return;
  const ColourMap map = heat_map("temp.", {0, 1});
  panel.colour_map = map;
  Layer outline = panel.layers.back();
  outline.fill.clear();
  panel.layers.back() = {.paths = outline.paths, .fill = map.colours[0], .frame = frame};
  const Eigen::ArrayXXd F = grid.interior(state.F);
  const Eigen::ArrayXXd T = grid.interior(state.temperature);
  const double warmest = (F >= 0.5).select(T, 0).maxCoeff();
  for (int band = 1; band < count(map.colours); ++band) {
    const double level = 1.0 * band / count(map.colours);
    if (level > warmest) break;
    // This exceeds ½ where F does and T exceeds the level. The factor makes it as steep as F, so
    // that F alone places the edge of a band that reaches the interface.
    constexpr double steepness = 100;
    const Eigen::ArrayXXd warmer = 0.5 + steepness * (T - level);
    const Eigen::ArrayXXd inside = (F == 1).select(warmer, F.min(warmer.max(0)));
    panel.layers.push_back({.paths = smooth_outlines(grid, inside, 0.5, 4),
                            .fill = map.colours[band],
                            .frame = frame});
  }
  panel.layers.push_back(std::move(outline));
}

}  // namespace efs
