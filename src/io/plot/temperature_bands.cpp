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
  Eigen::ArrayXXd least_F_around = F;  // the state's ghosts are filled
  for (const int dj : {-grid.stride(), 0, grid.stride()}) {
    for (const int di : {-1, 0, 1})
      least_F_around = least_F_around.min(grid.interior(state.F, di + dj));
  }
  const auto is_submerged = (least_F_around >= 0.5).eval();
  const double warmest = (F >= 0.5).select(T, 0).maxCoeff();
  for (int band = 1; band < count(map.colours); ++band) {
    const double level = 1.0 * band / count(map.colours);
    if (level > warmest) break;
    // `inside` exceeds ½ where F does and T exceeds the level. Beside the interface it is at most
    // F, and so steep in T that F alone places a band's edge there.
    constexpr double steepness = 100;
    const Eigen::ArrayXXd warmer = 0.5 + steepness * (T - level);
    const Eigen::ArrayXXd inside = is_submerged.select(warmer, F.min(warmer.max(0)));
    panel.layers.push_back({.paths = smooth_outlines(grid, inside, 0.5, 4),
                            .fill = map.colours[band],
                            .frame = frame});
  }
  panel.layers.push_back(std::move(outline));
}

}  // namespace efs
