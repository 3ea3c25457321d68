#include "scoring/score.hpp"

#include <algorithm>

#include "plot/pictures.hpp"

namespace efs {

Prediction assessed(const TrueCase& truth, const Solution& solution) {
  const Miss miss(truth.line, solution.surface);
  if (solution.converged()) return {solution.surface, "", miss.mean(), miss.largest()};
  const Miss flat(truth.line, flat_pool(truth.parameters));
  return {solution.surface, solution.failure, std::max(flat.mean(), miss.mean()),
          std::max(flat.largest(), miss.largest())};
}

double Score::mean_distance() const {
  double sum = 0;
  for (const Prediction& prediction : predictions) sum += prediction.mean_distance;
  return sum / count(predictions);
}

double Score::max_distance() const {
  return std::ranges::max(predictions, {}, &Prediction::max_distance).max_distance;
}

void check_set(Workbench& bench, const std::vector<TrueCase>& set, const std::string& closure) {
  if (find_closure(bench.catalogue, closure).needs_statistics) {
    throw BadInput("the closure '" + closure + "' needs the statistics of the run that it is to " +
                   "predict, so it cannot be scored; efs compare takes it");
  }
  for (const TrueCase& truth : set) {
    try {
      bench.check(with_closure(truth.parameters, closure));
    } catch (const BadInput& error) {
      throw BadInput(truth.name + ": " + error.what());
    }
  }
}

Score score_closure(Workbench& bench, const std::vector<TrueCase>& set,
                    const std::string& closure) {
  Score score{closure, std::vector<Prediction>(set.size())};
  bench.workers.run(count(set), [&](int k) {
    score.predictions[k] =
        assessed(set[k], bench.surface(with_closure(set[k].parameters, closure)));
  });
  return score;
}

Score score_flat_pool(const std::vector<TrueCase>& set) {
  Score score{"flat pool", {}};
  for (const TrueCase& truth : set) {
    Solution flat;
    flat.surface = flat_pool(truth.parameters);
    score.predictions.push_back(assessed(truth, flat));
  }
  return score;
}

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
