// The picture of efs score and efs fit.
#include <algorithm>

#include "figures/figures.hpp"

namespace efs {

Plot score_plot(const std::vector<TrueCase>& set, const std::vector<Score>& scores) {
  Plot plot{.title = "Predicted and true mean surfaces", .columns = 4};
  for (int k = 0; k < count(set); ++k) {
    const auto& [name, c, line] = set[k];
    Interval heights{line.y.minCoeff() - 0.02 * c.height, line.y.maxCoeff() + 0.02 * c.height};
    for (const Score& score : scores) {  // the foot of a column is enough
      const Curve& curve = score.predictions[k].surface[0];
      heights.low = std::min(heights.low, curve.points.row(1).minCoeff() - 0.02 * c.height);
      heights.high = std::max(heights.high, curve.points(1, curve.edges()) + 0.02 * c.height);
    }
    Panel panel{.title = count(set) == 1 ? drop_parameters(c) : name,
                .x = {"x", Units(c).length,
                      Interval{line.x.minCoeff() < 0 ? -c.width / 2 : 0, c.width / 2}},
                .y = {"y", Units(c).length, heights},
                .width = count(set) == 1 ? 520.0 : 190.0,
                .height = count(set) == 1 ? 290.0 : 130.0};
    if (line.error.allFinite()) {
      Points band(2, 2 * line.x.size());
      band << zipped(line.x, line.y + 2 * line.error),
          zipped(line.x, line.y - 2 * line.error).rowwise().reverse();
      panel.layers.push_back({.paths = {band}, .fill = "#d0d0d0", .name = "two standard errors"});
    }
    // Only the last row has legends.
    const auto draw = [&](const Paths& paths, const Stroke& stroke, const std::string& label) {
      panel.layers.push_back({.paths = paths,
                              .stroke = stroke,
                              .label = k + 1 == count(set) ? label : "",
                              .name = label});
    };
    draw({line.points()}, {.width = 1.4, .marker = line.x.size() < 10 ? 1 : 0}, "true");
    for (int s = 0; s < count(scores); ++s) {
      const Prediction& prediction = scores[s].predictions[k];
      if (!prediction.failure.empty()) panel.title += ", " + scores[s].closure + " failed";
      draw(both_sides(prediction.surface), series_stroke(s + 1), scores[s].closure);
    }
    plot.panels.push_back(panel);
  }
  return plot;
}

}  // namespace efs
