#include "scoring/score.hpp"

#include <algorithm>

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

}  // namespace efs
