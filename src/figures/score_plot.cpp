// The picture of efs score and efs fit.

#include "figures/figures.hpp"

namespace efs {

Plot score_plot(const std::vector<TrueCase>& set, const std::vector<Score>& scores) {
  Plot plot{.title = "Predicted and true mean surfaces", .columns = 4};
  for (int k = 0; k < count(set); ++k) {
    const auto& [name, c, line] = std::tie(set[k].name, set[k].setup, set[k].line);
    Interval heights{line.y.minCoeff(), line.y.maxCoeff()};
    for (const Score& score : scores) {  // the foot of a column is enough
      const Curve& curve = score.predictions[k].surface[0];
      heights.low = std::min(heights.low, curve.points.row(1).minCoeff());
      heights.high = std::max(heights.high, curve.points(1, curve.edges()));
    }
    Panel panel{.title = name + "\n" + drop_parameters(c),
                .x = {"x", Units(c).length,
                      Interval{line.x.minCoeff() < 0 ? -c->width / 2 : 0, c->width / 2}},
                .y = {"y", Units(c).length, with_margin(c, heights)},
                .width = count(set) == 1 ? 620.0 : 215.0,
                .height = count(set) == 1 ? 320.0 : 115.0,
                .case_name = name};
    if (std::is_sorted(line.x.begin(), line.x.end())) {  // the error of a column is not in y
      panel.error_band(line.x, line.y, line.error, "#000000", "two standard errors");
    }
    for (Layer& band : panel.layers) band.label = band.name;
    Layer& truth = draw_named(panel, {line.points()}, "true line");
    truth.name = "true";
    if (line.x.size() < 10) truth.stroke.marker = Marker::circle;
    for (int s = 0; s < count(scores); ++s) {
      const Prediction& prediction = scores[s].predictions[k];
      if (!prediction.failure.empty()) panel.title += "\n" + scores[s].closure + " failed";
      draw_named(panel, both_sides(prediction.surface), scores[s].closure, s);
    }
    plot.panels.push_back(panel);
  }
  return plot;
}

}  // namespace efs
