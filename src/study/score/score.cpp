#include "study/score/score.hpp"

#include "study/steady/solve.hpp"

namespace efs {
namespace {

constexpr std::size_t most_scored_closures = 20;

/// The mean of the values that are known.
double mean_of(const Score& score, double Prediction::*measure) {
  double sum = 0;
  int known = 0;
  for (const Prediction& prediction : score.predictions) {
    if (std::isnan(prediction.*measure)) continue;
    sum += prediction.*measure;
    ++known;
  }
  return known == 0 ? unknown : sum / known;
}

void check_closure_names(const std::vector<std::string>& closures, const Catalogue& catalogue) {
  if (closures.size() > most_scored_closures)
    throw BadInput("score: at most " + std::to_string(most_scored_closures) + " closures");
  for (const std::string& closure : closures) {
    require_prediction(find_closure(catalogue, closure));
    if (std::ranges::count(closures, normal_spelling(closure), normal_spelling) > 1)
      throw BadInput("score: the closure '" + closure + "' is named twice");
  }
}

/// The set's cases with that closure.
std::vector<Setup> setups_with(const TrueSet& set, const std::string& closure, Workbench& bench) {
  std::vector<Setup> setups;
  for (const TrueCase& truth : set.cases) {
    const bool has_it = truth.setup.closure().name == normal_spelling(closure);
    within(truth.name, [&] {
      setups.push_back(has_it ? truth.setup : bench.with_closure(truth.setup, closure));
    });
  }
  bench.warn(beyond_fitted_ranges(setups));
  return setups;
}

/// Takes out the cases in which an interrupt has left a closure without a surface.
void keep_finished_cases(Scored& scored, Workbench& bench) {
  std::vector<TrueCase>& cases = scored.set.cases;
  const int asked = count(cases);
  for (int k = asked - 1; k >= 0; --k) {
    const auto is_finished = [&](const Score& score) {
      return !score.predictions[k].surface.empty();
    };
    if (std::ranges::all_of(scored.scores, is_finished)) continue;
    cases.erase(cases.begin() + k);
    for (Score& score : scored.scores) score.predictions.erase(score.predictions.begin() + k);
  }
  if (cases.empty()) throw Interrupted();
  if (count(cases) < asked) {
    bench.warn("the scores cover only " + std::to_string(count(cases)) + " of the " +
               std::to_string(asked) + " cases");
  }
}

}  // namespace

Prediction assessed(const TrueCase& truth, const Result& result) {
  const SurfaceError error = truth.surface_error(result.surface);
  Prediction prediction{result.surface, result.ending.cause, error.mean(), error.largest()};
  if (truth.flow) prediction.flow_error = result.flow ? truth.flow->error_of(*result.flow) : 1;
  if (truth.heat) prediction.heat_error = result.converged() ? truth.heat->error_of(result) : 1;
  if (result.converged()) return prediction;
  const SurfaceError flat = truth.surface_error(flat_pool(truth.setup));
  prediction.mean_distance = std::max(prediction.mean_distance, flat.mean());
  prediction.max_distance = std::max(prediction.max_distance, flat.largest());
  if (truth.flow) prediction.flow_error = std::max(1.0, prediction.flow_error);
  return prediction;
}

double Score::mean_distance() const { return mean_of(*this, &Prediction::mean_distance); }
double Score::flow_error() const { return mean_of(*this, &Prediction::flow_error); }
double Score::heat_error() const { return mean_of(*this, &Prediction::heat_error); }

double Score::max_distance() const {
  if (predictions.empty()) return unknown;
  return std::ranges::max(predictions, {}, &Prediction::max_distance).max_distance;
}

int Score::failed_cases() const {
  return count(predictions) -
         static_cast<int>(std::ranges::count(predictions, "", &Prediction::failure));
}

Difference paired_difference(const Score& score, const Score& reference,
                             double Prediction::*measure) {
  std::vector<double> known;
  for (int k = 0; k < count(score.predictions); ++k) {
    const double gap = score.predictions[k].*measure - reference.predictions[k].*measure;
    if (!std::isnan(gap)) known.push_back(gap);
  }
  const int n = count(known);
  if (n == 0) return {unknown, unknown, 0};
  const Eigen::ArrayXd gaps = Eigen::ArrayXd::Map(known.data(), n);
  const double variance = n > 1 ? (gaps - gaps.mean()).square().sum() / (n - 1) : unknown;
  return {gaps.mean(), std::sqrt(variance / n), static_cast<int>((gaps < 0).count())};
}

Score score_flat_pool(const std::vector<TrueCase>& set) {
  Score score{"flat pool", {}};
  for (const TrueCase& truth : set) {
    score.predictions.push_back(assessed(truth, {{Solution{.surface = flat_pool(truth.setup)}}}));
    if (truth.heat) score.predictions.back().heat_error = 1;  // at the true mean temperature
  }
  return score;
}

void require_prediction(const ClosureModel& closure) {
  if (!closure.needs_statistics) return;
  throw BadInput("the closure '" + closure.name + "' needs the statistics of the run that it is " +
                 "to predict, so it cannot be scored; efs compare takes it");
}

Scored score_request(const Request& request, const std::vector<std::string>& closures,
                     Workbench& bench) {
  check_closure_names(closures, bench.catalogue);
  warn_of_idle_keys(request, closures, bench);
  Scored scored{read_truth(request, closures[0], bench), {}};
  const std::vector<TrueCase>& cases = scored.set.cases;
  std::vector<std::vector<Setup>> setups;
  for (const std::string& closure : closures) {
    setups.push_back(setups_with(scored.set, closure, bench));
    scored.scores.push_back({normal_spelling(closure), std::vector<Prediction>(cases.size())});
  }

  const int n = count(closures);
  bench.workers.run(count(cases) * n, [&](int job) {  // case by case
    if (interrupted()) return;
    const Result& result = bench.surface(setups[job % n][job / n]);
    if (result.ending.reason != End::interrupted)
      scored.scores[job % n].predictions[job / n] = assessed(cases[job / n], result);
  });
  keep_finished_cases(scored, bench);

  for (const Score& score : scored.scores) {
    for (int k = 0; k < count(cases); ++k) {
      const std::string& failure = score.predictions[k].failure;
      if (!failure.empty())
        bench.warn(joined({score.closure, " fails on ", cases[k].name, ": ", failure}, ""));
    }
  }
  return scored;
}

}  // namespace efs
