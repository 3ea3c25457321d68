#include "study/fit/fit.hpp"

#include "numerics/fit_errors.hpp"
#include "study/fit/fit_trials.hpp"
#include "study/steady/solve.hpp"

namespace efs {
namespace {

/// Two keys act alike if each raises the other's variance this much: a correlation of 0.975.
constexpr double twin_inflation = 20;

TrueSet set_to_fit(const Request& request, Workbench& bench) {
  const std::string truth = request.truth.string();
  if (is_shipped_set(truth) && truth.ends_with("test")) {
    throw BadInput(
        "--truth " + truth +
        ": nothing may be fitted to a test set, or its score would be no prediction; fit " +
        (truth == "test" ? "without --truth" : "with --truth viscous") +
        ", and then score with --truth " + truth);
  }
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

/// The unknowns at their first values.
LeastSquares problem_for(const std::vector<NumericKey>& keys, const std::vector<TrueCase>& set) {
  const int n = count(keys);
  LeastSquares problem{Vector(n), Vector(n), Vector(n)};
  for (int k = 0; k < n; ++k) {
    if (set.size() > 1 && keys[k].is_of_the_flow) {
      throw BadInput("fit " + keys[k].name +
                     ": each true case has its own; fit it to one line, with --target");
    }
    problem.x[k] = keys[k].value;
    problem.least[k] = keys[k].least;
    problem.most[k] = keys[k].most;
  }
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

/// The errors from the scatter of the rows. Over a set, the jackknife's count if they are larger.
void estimate_errors(Fit& fit, const LeastSquares& problem, const FitTrials& trials,
                     Workbench& bench) {
  std::vector<Surface> surfaces(fit.set.cases.size());
  std::ranges::transform(fit.score.predictions, surfaces.begin(), &Prediction::surface);
  fit.errors = sandwich_errors(problem, trials.noise(surfaces));
  if (surfaces.size() == 1) return;

  bench.log("Leaving out each case in turn");
  const Refits refits = refits_without_each(problem, std::cref(trials), trials.case_starts);
  if (refits.is_linear)
    bench.warn("no surface is found beside the fitted values, so the refits are only linearised");
  fit.left_out = score_with("left out", refits.values, fit, trials, bench);
  fit.errors =
      fit.errors.array().isNaN().select(unknown, fit.errors.cwiseMax(refits.jackknife_errors()));
}

/// Names the keys that the data do not pin down.
void warn_of_loose_keys(Fit& fit, const LeastSquares& problem, Workbench& bench) {
  const auto [correlation, inflation] = Collinearity(problem.jacobian);
  for (int k = 0; k < count(fit.keys); ++k) {
    const std::string& key = fit.keys[k];
    const double effect = problem.jacobian.col(k).norm();
    if (effect == 0) {
      bench.warn(key + " has no effect on the surface, so the data cannot tell its value");
      fit.errors[k] = unknown;
    } else if (!fit.converged && effect * std::abs(problem.x[k]) < problem.resolution) {
      bench.warn(key + " has too little effect here for the data to tell its value");
    } else if (inflation[k] > twin_inflation) {
      int twin = 0;
      (correlation.col(k).cwiseAbs() - Vector::Unit(count(fit.keys), k)).maxCoeff(&twin);
      if (twin < k && inflation[twin] > twin_inflation) continue;
      bench.warn(joined({"the data cannot tell ", key, " and ", fit.keys[twin],
                         " apart: a change in one makes up for a change in the other"},
                        ""));
    }
  }
}

Vector with_entry(Vector values, int k, double value) {
  values[k] = value;
  return values;
}

/// A rule between keys, such as w ≤ r, is a bound that the search does not know. If one lies in the
/// way of its next step, this finds it by bisection, and makes it known.
bool learn_bound(LeastSquares& problem, const FitTrials& trials) {
  constexpr int halvings = 60;  // they reach round-off
  const Vector wanted = problem.linear_minimum(problem.least, problem.most);
  for (int k = 0; k < count(wanted); ++k) {
    const auto is_allowed = [&](double value) {
      return trials.broken_rule(with_entry(problem.x, k, value)).empty();
    };
    double allowed = problem.x[k];
    double refused = wanted[k];
    if (is_allowed(refused)) continue;
    for (int n = 0; n < halvings; ++n) {
      const double middle = (allowed + refused) / 2;
      (is_allowed(middle) ? allowed : refused) = middle;
    }
    (wanted[k] > problem.x[k] ? problem.most : problem.least)[k] = allowed;
    return true;
  }
  return false;
}

/// The rule between keys that a slightly other value of key k would break; or nothing.
std::string rule_beside(const Vector& values, int k, const NumericKey& key,
                        const FitTrials& trials) {
  constexpr double slightly = 1e-3;
  for (const double factor : {1 + slightly, 1 - slightly}) {
    std::string rule = trials.broken_rule(
        with_entry(values, k, std::clamp(factor * values[k], key.least, key.most)));
    if (!rule.empty()) return rule;
  }
  return {};
}

/// Names the bounds that have stopped the fit. If it has stopped far from the line, and no rule of
/// the case is to blame, the table may have been misread.
void warn_of_bounds(const Fit& fit, const std::vector<NumericKey>& keys, const FitTrials& trials,
                    Workbench& bench) {
  bool is_stuck = !fit.converged;
  bool is_explained = false;
  for (int k = 0; k < count(fit.keys); ++k) {
    const std::string start = fit.keys[k] + " ends on its bound, at " + short_text(fit.values[k]);
    const std::string rule = rule_beside(fit.values, k, keys[k], trials);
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
  const FitTrials trials(bench, cases, keys, request.flow_weight);
  problem.starts = trials.group_starts;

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
    fit.converged = problem.minimise(std::cref(trials), report);
    for (int n = 0; n < count(keys) && !fit.converged && learn_bound(problem, trials); ++n)
      fit.converged = problem.minimise(std::cref(trials), report);
    fit.values = problem.x;
    fit.score = score_with("fitted", fit.values.replicate(1, count(cases)), fit, trials, bench);
    estimate_errors(fit, problem, trials, bench);
    warn_of_loose_keys(fit, problem, bench);
    warn_of_bounds(fit, unknowns, trials, bench);
  } catch (const Interrupted&) {
    fit = {fit.set, keys, problem.x, Vector::Constant(count(keys), unknown)};
  }
  fit.iterations = problem.iterations;
  for (int k = 0; k < count(cases); ++k) cases[k].setup = trials.setup(fit.values, k);
  return fit;
}

}  // namespace efs
