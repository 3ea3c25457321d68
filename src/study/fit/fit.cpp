#include "study/fit/fit.hpp"

#include "numerics/fit_errors.hpp"
#include "numerics/minimise.hpp"
#include "study/fit/fit_trials.hpp"
#include "study/steady/solve.hpp"

namespace efs {
namespace {

/// Keys count as collinear above this variance inflation factor: a correlation of 0.975.
constexpr double collinear_inflation = 20;

TrueSet set_to_fit(const Request& request, Workbench& bench) {
  const std::string& closure = request.given.closure;
  if (request.target.empty()) require_prediction(find_closure(bench.catalogue, closure));
  warn_of_idle_keys(request, {closure}, bench);
  TrueSet set = read_truth(request, closure, bench);
  const auto has_flow = [](const TrueCase& one) { return one.flow.has_value(); };
  if (request.flow_weight > 0 && std::ranges::none_of(set.cases, has_flow)) {
    throw BadInput(
        "--flow-weight: there is no true flow to fit; take --truth viscous, or a folder "
        "whose cases have a mean-flow.csv");
  }
  return set;
}

std::vector<Setup> setups_of(const std::vector<TrueCase>& set) {
  std::vector<Setup> setups;
  setups.reserve(set.size());
  for (const TrueCase& truth : set) setups.push_back(truth.setup);
  return setups;
}

/// The unknowns at their first values.
LeastSquares problem_for(const std::vector<NumericKey>& keys, const std::vector<TrueCase>& set) {
  for (const NumericKey& key : keys) {
    if (set.size() == 1 || !key.is_case_specific) continue;
    throw BadInput("fit " + key.name +
                   ": each true case has its own; fit it to one line, with --target");
  }
  LeastSquares problem = problem_in(keys, setups_of(set));
  problem.resolution = least_distance * set[0].setup->width / std::sqrt(count(set));
  return problem;
}

/// Predicts each case with its column of values.
Score score_with(const std::string& name, const Matrix& values, const Fit& fit,
                 const FitTrials& trials, Workbench& bench) {
  Score score{name, std::vector<Prediction>(values.cols())};
  bench.workers.run(count(score.predictions), [&](int k) {
    const Result result = trials.solve(values.col(k), k);
    score.predictions[k] = assessed(fit.set.cases[k], result);
    bench.warn(result.warning);
  });
  return score;
}

/// The sandwich formula's standard errors; over a set, the jackknife's if those are larger. If a
/// Jacobian cannot be found on the way, the fit keeps its values and the errors that it has.
void estimate_errors(Fit& fit, const LeastSquares& problem, const FitTrials& trials,
                     Workbench& bench) try {
  std::vector<Surface> surfaces(fit.set.cases.size());
  std::ranges::transform(fit.score.predictions, surfaces.begin(), &Prediction::surface);
  fit.errors = sandwich_errors(problem, trials.noise(surfaces));
  if (surfaces.size() == 1) return;

  bench.log("Leaving out each case in turn");
  const Refits refits = refits_without_each(problem, std::cref(trials), trials.case_starts);
  if (refits.is_linear)
    bench.warn(
        "the solver fails near the fitted values, so the leave-one-out refits use a linear model");
  fit.left_out = score_with("left out", refits.values, fit, trials, bench);
  fit.errors =
      fit.errors.array().isNaN().select(unknown, fit.errors.cwiseMax(refits.jackknife_errors()));
} catch (const Failure& failure) {
  stop_if_interrupted();
  bench.warn(std::string("no case could be left out, so the standard errors may be too small: ") +
             failure.what());
}

/// Names the keys that the data do not determine.
void warn_of_undetermined_keys(Fit& fit, const LeastSquares& problem, Workbench& bench) {
  const auto [correlation, inflation] = Collinearity(problem.jacobian);
  std::set<std::pair<int, int>> named;
  for (int k = 0; k < count(fit.keys); ++k) {
    const std::string& key = fit.keys[k];
    const double effect = problem.jacobian.col(k).norm();
    if (effect == 0) {
      bench.warn(key + " has no effect on the surface, so the data cannot tell its value");
      fit.errors[k] = unknown;
    } else if (!fit.converged && effect * std::abs(problem.x[k]) < problem.resolution) {
      bench.warn(key + " has too little effect here for the data to tell its value");
    } else if (inflation[k] > collinear_inflation) {
      int partner = 0;
      (correlation.col(k).cwiseAbs() - Vector::Unit(count(fit.keys), k)).maxCoeff(&partner);
      if (!named.emplace(std::min(k, partner), std::max(k, partner)).second) continue;
      bench.warn(joined({"the data cannot tell ", key, " and ", fit.keys[partner],
                         " apart: a change in one makes up for a change in the other"},
                        ""));
    }
  }
}

/// Names the bounds that have stopped the fit. If it has stopped far from the line, and no rule of
/// the case is to blame, the table may have been misread.
void warn_of_bounds(const Fit& fit, const std::vector<NumericKey>& keys, Workbench& bench) {
  bool is_stuck = !fit.converged;
  bool is_explained = false;
  for (int k = 0; k < count(fit.keys); ++k) {
    const std::string start = fit.keys[k] + " ends on its bound, at " + short_text(fit.values[k]);
    const std::string rule = binding_rule(keys, fit.values, k, setups_of(fit.set.cases));
    if (!rule.empty()) {
      bench.warn(joined({start, " (", rule, ")"}, ""));
      is_explained = true;
    } else if (fit.values[k] == keys[k].least || fit.values[k] == keys[k].most) {
      bench.warn(start);
      is_stuck = true;
    }
  }
  const double distance = fit.score.mean_distance();
  if (is_stuck && !is_explained && distance > finest_detail * fit.set.cases[0].setup->width) {
    bench.warn(
        "the line stays " + short_text(distance, 2) +
        " from the best surface; is its unit wrong (see --table-unit), or the direction of y, "
        "which runs upwards from the floor?");
  }
}

}  // namespace

Fit fit_request(const Request& request, std::vector<std::string> keys, Workbench& bench) {
  for (std::string& key : keys) key = normal_spelling(trimmed(key));
  Fit fit{set_to_fit(request, bench), keys};
  std::vector<TrueCase>& cases = fit.set.cases;
  const std::vector<NumericKey> unknowns = numeric_keys(keys, cases[0].setup, "fit");
  LeastSquares problem = problem_for(unknowns, cases);
  const FitTrials trials(bench, cases, unknowns, request.flow_weight);
  problem.group_starts = trials.group_starts;

  const auto report = [&] {
    std::string line =
        "step " + std::to_string(problem.iterations) +
        (request.flow_weight > 0 ? ": RMS distance plus weighted flow error " : ": RMS distance ") +
        short_text(problem.cost(problem.at_x.residual));
    for (int k = 0; k < count(keys); ++k)
      line += ", " + keys[k] + " " + short_text(problem.x[k], 5);
    bench.log(line);
  };
  try {
    fit.converged = minimise(problem, std::cref(trials), {.after_step = report});
    fit.values = problem.x;
    fit.score = score_with("fitted", fit.values.replicate(1, count(cases)), fit, trials, bench);
    estimate_errors(fit, problem, trials, bench);
    warn_of_undetermined_keys(fit, problem, bench);
    warn_of_bounds(fit, unknowns, bench);
  } catch (const Interrupted&) {
    fit = {fit.set, keys, problem.x, Vector::Constant(count(keys), unknown)};
  } catch (const Failure& failure) {
    throw Failure(std::string("the fit has not converged: ") + failure.what());
  }
  fit.iterations = problem.iterations;
  for (int k = 0; k < count(cases); ++k) cases[k].setup = trials.setup(fit.values, k);
  return fit;
}

}  // namespace efs
