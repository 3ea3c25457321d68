#include "study/score.hpp"

#include "base/interrupt.hpp"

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
  return predictions.empty() ? unknown : sum / count(predictions);
}

double Score::max_distance() const {
  if (predictions.empty()) return unknown;
  return std::ranges::max(predictions, {}, &Prediction::max_distance).max_distance;
}

Difference paired_difference(const Score& score, const Score& reference) {
  const int n = count(score.predictions);
  Eigen::ArrayXd gaps(n);
  for (int k = 0; k < n; ++k) {
    gaps[k] = score.predictions[k].mean_distance - reference.predictions[k].mean_distance;
  }
  const double variance = n > 1 ? (gaps - gaps.mean()).square().sum() / (n - 1) : unknown;
  return {gaps.mean(), std::sqrt(variance / n), static_cast<int>((gaps < 0).count())};
}

void check_set(Workbench& bench, const std::vector<TrueCase>& set, const std::string& closure) {
  if (find_closure(bench.catalogue, closure).needs_statistics) {
    throw BadInput("the closure '" + closure + "' needs the statistics of the run that it is to " +
                   "predict, so it cannot be scored; efs compare takes it");
  }
  for (const TrueCase& truth : set)
    within(truth.name, [&] { bench.check(with_closure(truth.parameters, closure)); });
}

std::vector<Score> score_closures(Workbench& bench, std::vector<TrueCase>& set,
                                  const std::vector<std::string>& closures) {
  const int n = count(closures);
  // They stand case by case. One that an interrupt has cut short has no surface.
  std::vector<Prediction> predictions(set.size() * n);
  bench.workers.run(count(set) * n, [&](int job) {
    if (interrupted()) return;
    const TrueCase& truth = set[job / n];
    const Solution& solution = bench.surface(with_closure(truth.parameters, closures[job % n]));
    if (solution.converged() || !interrupted()) predictions[job] = assessed(truth, solution);
  });

  std::vector<Score> scores(n);
  for (int s = 0; s < n; ++s) scores[s].closure = normal_spelling(closures[s]);
  std::vector<TrueCase> finished;
  for (int k = 0; k < count(set); ++k) {
    const auto row = predictions.begin() + k * n;
    if (std::any_of(row, row + n, [](const Prediction& p) { return p.surface.empty(); })) continue;
    finished.push_back(set[k]);
    for (int s = 0; s < n; ++s) scores[s].predictions.push_back(row[s]);
  }
  if (finished.empty()) throw Interrupted();
  set = finished;
  return scores;
}

Score score_flat_pool(const std::vector<TrueCase>& set) {
  Score score{"flat pool", {}};
  for (const TrueCase& truth : set)
    score.predictions.push_back(assessed(truth, {.surface = flat_pool(truth.parameters)}));
  return score;
}

}  // namespace efs
