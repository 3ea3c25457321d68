#include "scoring/fit.hpp"

#include <algorithm>

#include "io/input/keys.hpp"
#include "io/input/settings.hpp"
#include "numerics/interrupt.hpp"
#include "scoring/least_squares.hpp"

namespace efs {
namespace {

constexpr int most_keys = 10;  // each costs a solve of every case in every step
/// Over the box's width, a change of the surface that is well above the noise from remeshing.
constexpr double clear_distance = 2.5e-4;
/// The noise of short differences would make alike keys look different; those this much longer do
/// not.
constexpr double longer_differences = 6;
/// Two keys act alike if each raises the other's variance this much: a correlation of 0.975.
constexpr double twin_inflation = 20;
constexpr double tiny = 1e-150;  // keeps a division by a norm of zero finite, and its square too

/// A key's present value and its bounds, as a closure's parameter has them.
Parameter unknown_for(const std::string& name, const Case& c, const Catalogue& catalogue,
                      bool many_cases) {
  std::vector<std::string> names;
  for (Parameter parameter : closure_parameters({find_closure(catalogue, c.closure)})) {
    names.push_back(parameter.name);
    if (parameter.name != name) continue;
    if (c.closure_parameters.contains(name)) parameter.value = c.closure_parameters.at(name);
    return parameter;
  }
  for (const Key& key : case_keys()) {
    const auto* const member = std::get_if<double Case::*>(&key.member);
    const bool is_flow = name == "flow-rate";
    if (key.group == Group::physics || key.group == Group::averaged) names.push_back(key.name);
    if (key.name != name) continue;
    if (names.back() != name || (member == nullptr && !is_flow && name != "inlet-half-width")) {
      throw BadInput("fit " + name + ": only numbers that shape the steady surface can be fitted");
    }
    if (many_cases && (key.group == Group::physics || member == nullptr)) {
      throw BadInput("fit " + name +
                     ": each true case has its own; fit it to one line, with --target");
    }
    const double value = member != nullptr ? c.**member
                         : is_flow         ? flow_rate(c)
                                           : inlet_half_width(c);
    return {name, value, "", key.bounds.least, key.bounds.most};
  }
  throw BadInput("fit " + name + ": neither efs nor the closure " + c.closure +
                 " has that key; did you mean " + nearest_spelling(name, names) +
                 ", or another --closure?");
}

/// Names the keys that the data do not pin down. `inflation` is how much the other keys raise the
/// variance of each.
void warn(Fit& fit, const LeastSquares& problem, const Matrix& correlation,
          const Vector& inflation) {
  for (int k = 0; k < count(fit.keys); ++k) {
    const std::string& key = fit.keys[k];
    if (problem.x[k] == problem.least[k] || problem.x[k] == problem.most[k]) {
      fit.warnings.push_back(key + " ends on its bound");
    }
    if (problem.jacobian.col(k).isZero(0)) {
      fit.warnings.push_back(key +
                             " has no effect on the surface, so the data cannot tell its value");
      fit.errors[k] = unknown;
    } else if (!fit.converged && problem.clear_steps[k] == 0) {
      fit.warnings.push_back(key + " has too little effect here to stand out of the mesh's noise");
    } else if (inflation[k] > twin_inflation) {
      int twin = 0;
      (correlation.col(k).cwiseAbs() - Vector::Unit(count(fit.keys), k)).maxCoeff(&twin);
      if (twin < k && inflation[twin] > twin_inflation) continue;
      fit.warnings.push_back(joined({"the data cannot tell ", key, " and ", fit.keys[twin],
                                     " apart: a change in one makes up for a change in the other"},
                                    ""));
    }
  }
}

/// Standard errors from the scatter about one line, whose neighbouring points are not independent.
void estimate_errors(Fit& fit, const LeastSquares& problem) {
  constexpr double ridge = 1e-12;  // keeps the matrix regular if two keys act exactly alike
  const Vector& r = problem.residual;
  const Vector scale = problem.jacobian.colwise().norm().cwiseMax(tiny).cwiseInverse();
  const Matrix J = problem.jacobian * scale.asDiagonal();
  const Matrix correlation = J.transpose() * J;
  const Matrix identity = Matrix::Identity(J.cols(), J.cols());
  const Vector inflation = solve_dense(correlation + ridge * identity, identity).diagonal();
  const Eigen::Index n = r.size();
  const double lag_one = std::max(0.0, r.head(n - 1).dot(r.tail(n - 1)) / (r.squaredNorm() + tiny));
  const double independent =
      std::max(1.0, count(r) * (1 - lag_one) / (1 + lag_one) - count(fit.keys));
  fit.errors = scale.cwiseProduct(inflation.cwiseSqrt()) * r.norm() / std::sqrt(independent);
  if (count(r) <= count(fit.keys)) fit.errors.setConstant(unknown);
  warn(fit, problem, correlation, inflation);
}

/// The unknowns at their first values, with a group of residuals for each case.
LeastSquares problem_for(const std::vector<std::string>& keys, const std::vector<TrueCase>& set,
                         const Catalogue& catalogue) {
  const int n = count(keys);
  if (n == 0 || n > most_keys)
    throw BadInput("fit: give from 1 to " + std::to_string(most_keys) + " keys");
  LeastSquares problem{Vector(n), Vector(n), Vector(n)};
  for (int k = 0; k < n; ++k) {
    if (std::ranges::count(keys, keys[k]) > 1)
      throw BadInput("fit " + keys[k] + ": it is named twice");
    const Parameter start = unknown_for(keys[k], set[0].parameters, catalogue, set.size() > 1);
    if (!(start.least < start.most))
      throw BadInput("fit " + keys[k] + ": its bounds leave it no room");
    problem.x[k] = start.value;
    problem.least[k] = start.least;
    problem.most[k] = start.most;
  }
  problem.clear_change = clear_distance * set[0].parameters.width / std::sqrt(count(set));
  for (const TrueCase& truth : set)
    problem.starts.push_back(problem.starts.back() + count(truth.line.x));
  return problem;
}

/// Throws Interrupted, and leaves the best values so far in `problem`.
Fit fitted(Workbench& bench, const std::vector<TrueCase>& set, const std::vector<std::string>& keys,
           LeastSquares& problem) {
  const int cases = count(set);
  const int n = count(keys);
  // The search runs on a coarse mesh, and only its last steps on the case's own.
  int triangles = std::min(set[0].parameters.triangles, scoring_triangles);
  const auto solve = [&](const Vector& values, int k) {
    stop_if_interrupted();
    Solution solution;
    try {
      Case c = Fit{keys, values, {}}.applied_to(set[k].parameters, bench.catalogue);
      c.triangles = triangles;
      bench.check(c);
      solution = bench.solve(c);
    } catch (const BadInput& refusal) {  // the values break a rule between keys
      solution.failure = refusal.what();
      solution.surface = flat_pool(set[k].parameters);
    }
    if (!solution.converged()) stop_if_interrupted();  // that is no failure of these values
    return solution;
  };
  const auto residuals = [&](const std::vector<Vector>& points) {
    std::vector<Vector> all(points.size(), Vector::Constant(problem.starts.back(), unknown));
    bench.workers.run(count(points) * cases, [&](int job) {
      const int k = job % cases;
      const Solution solution = solve(points[job / cases], k);
      if (!solution.converged()) return bench.log(set[k].name + ": " + solution.failure);
      const Miss miss(set[k].line, solution.surface);
      all[job / cases].segment(problem.starts[k], miss.weights.size()) =
          miss.weights.cwiseSqrt().cwiseProduct(miss.distances) / cases;
    });
    for (Vector& residual : all) {
      if (!residual.allFinite()) residual.resize(0);
    }
    return all;
  };
  const bool converged = problem.minimise(residuals, [&] {
    std::string line = "step " + std::to_string(problem.iterations) + ": RMS distance " +
                       short_text(problem.cost(problem.residual));
    for (int k = 0; k < n; ++k) line += ", " + keys[k] + " " + short_text(problem.x[k], 5);
    bench.log(line);
  });

  if (cases == 1 && n > 1) {
    problem.clear_change *= longer_differences;
    problem.differentiate(residuals);
  }
  if (triangles < set[0].parameters.triangles) {
    triangles = set[0].parameters.triangles;
    bench.log("Refining with " + std::to_string(triangles) + " triangles");
    problem.refine(residuals);
  }

  Fit fit{keys, problem.x, {}, converged, problem.iterations};
  fit.score = {"fitted", std::vector<Prediction>(cases)};
  bench.workers.run(
      cases, [&](int k) { fit.score.predictions[k] = assessed(set[k], solve(fit.values, k)); });
  estimate_errors(fit, problem);
  if (cases == 1) return fit;

  // Without one case the values move little, so the linearised problem gives them. Their scatter
  // is the jackknife's error, which needs no assumption about the residuals.
  Matrix values(n, cases);
  fit.left_out = {"left out", std::vector<Prediction>(cases)};
  bench.workers.run(cases, [&](int k) {
    values.col(k) = problem.linear_minimum(problem.least, problem.most, k);
    fit.left_out.predictions[k] = assessed(set[k], solve(values.col(k), k));
  });
  const Vector scatter = (values.colwise() - values.rowwise().mean()).rowwise().norm();
  fit.errors =
      fit.errors.array().isNaN().select(fit.errors, scatter * std::sqrt((cases - 1.0) / cases));
  return fit;
}

}  // namespace

Case Fit::applied_to(Case c, const Catalogue& catalogue) const {
  for (int k = 0; k < count(keys); ++k) set_key(c, keys[k], exact_text(values[k]), catalogue);
  return c;
}

Fit fit_keys(Workbench& bench, const std::vector<TrueCase>& set, std::vector<std::string> keys) {
  for (std::string& key : keys) key = normal_spelling(key);
  LeastSquares problem = problem_for(keys, set, bench.catalogue);
  try {
    return fitted(bench, set, keys, problem);
  } catch (const Interrupted&) {
    return {keys, problem.x, Vector::Constant(count(keys), unknown), false, problem.iterations};
  }
}

}  // namespace efs
