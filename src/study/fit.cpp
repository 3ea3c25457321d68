#include "study/fit.hpp"

#include "base/interrupt.hpp"
#include "io/case/keys.hpp"
#include "numerics/least_squares.hpp"
#include "study/sensitivity.hpp"

namespace efs {
namespace {

/// Over the box's width, a distance that does not matter. A new mesh moves the surface by less.
constexpr double least_distance = 2.5e-4;
/// Two keys act alike if each raises the other's variance this much: a correlation of 0.975.
constexpr double twin_inflation = 20;
constexpr double tiny = 1e-150;  // keeps a division by a norm of zero finite, and its square too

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
    } else if (!fit.converged &&
               problem.jacobian.col(k).norm() * std::abs(problem.x[k]) < problem.resolution) {
      fit.warnings.push_back(key + " has too little effect here for the data to tell its value");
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
  const Vector& r = problem.at_x.residual;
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
  problem.resolution = least_distance * set[0].parameters.width / std::sqrt(count(set));
  for (const TrueCase& truth : set)
    problem.starts.push_back(problem.starts.back() + count(truth.line.x));
  return problem;
}

/// The cases of a fit, solved for given values of its keys.
struct Trials {
  [[nodiscard]] Case case_for(const Vector& values, int k) const {
    return Fit{keys, values, {}}.applied_to(set[k].parameters, bench.catalogue);
  }

  [[nodiscard]] Solution solve(const Vector& values, int k) const {
    stop_if_interrupted();
    Solution solution{.surface = flat_pool(set[k].parameters)};
    try {
      const Case c = case_for(values, k);
      bench.check(c);
      solution = bench.solve(c);
    } catch (const BadInput& refusal) {  // the values break a rule between keys
      solution.failure = refusal.what();
    }
    if (!solution.converged()) stop_if_interrupted();  // that is no failure of these values
    return solution;
  }

  /// The weighted distances of one case, whose norm is its share of the mean RMS distance.
  [[nodiscard]] Vector residual(const Surface& surface, int k) const {
    const Miss miss(set[k].line, surface);
    const Vector weights =
        set.size() > 1 ? miss.weights : Vector(miss.weights.cwiseProduct(precision(miss.rows)));
    return (weights / weights.sum()).cwiseSqrt().cwiseProduct(miss.distances) / count(set);
  }

  /// The distances are cheap, so they are differenced along each sensitivity.
  [[nodiscard]] Matrix jacobian(const Vector& values, const Solution& solution, int k) const {
    constexpr double shift = 1e-7;  // of the width
    const Case c = case_for(values, k);
    const auto rates =
        sensitivities(bench, c, *solution.last, numeric_keys(keys, c, bench.catalogue, "fit"));
    const Vector here = residual(solution.surface, k);
    Matrix columns(here.size(), values.size());
    for (int j = 0; j < count(rates); ++j) {
      const double step = shift * c.width / (rates[j][0].norm() + rates[j].back().norm() + tiny);
      Surface moved = solution.surface;
      for (int i = 0; i < count(moved); ++i) moved[i].points += step * rates[j][i];
      columns.col(j) = (residual(moved, k) - here) / step;
    }
    return columns;
  }

  /// The residuals of all cases; none if one has no surface.
  Evaluation operator()(const Vector& values) const {
    const auto solutions = std::make_shared<std::vector<Solution>>(set.size());
    Vector all = Vector::Constant(starts.back(), unknown);
    bench.workers.run(count(set), [&](int k) {
      const Solution& solution = (*solutions)[k] = solve(values, k);
      if (!solution.converged()) return bench.log(set[k].name + ": " + solution.failure);
      all.segment(starts[k], starts[k + 1] - starts[k]) = residual(solution.surface, k);
    });
    if (!all.allFinite()) return {};
    return {all, [this, values, solutions] {
              Matrix J(starts.back(), values.size());
              bench.workers.run(count(set), [&](int k) {
                J.middleRows(starts[k], starts[k + 1] - starts[k]) =
                    jacobian(values, (*solutions)[k], k);
              });
              return J;
            }};
  }

  Workbench& bench;
  const std::vector<TrueCase>& set;
  const std::vector<std::string>& keys;
  std::vector<int> starts;  // of each case's rows
  Vector precision;         // of each row of a single line
};

/// Throws Interrupted, and leaves the best values so far in `problem`.
Fit fitted(Workbench& bench, const std::vector<TrueCase>& set, const std::vector<std::string>& keys,
           LeastSquares& problem) {
  const int cases = count(set);
  const int n = count(keys);
  const auto [precision, weighting] = precision_of(set[0].line);
  if (cases == 1 && !weighting.empty()) bench.log("note: " + weighting);
  const Trials trials{bench, set, keys, problem.starts, precision};
  const bool converged = problem.minimise(std::cref(trials), [&] {
    std::string line = "step " + std::to_string(problem.iterations) + ": RMS distance " +
                       short_text(problem.cost(problem.at_x.residual));
    for (int k = 0; k < n; ++k) line += ", " + keys[k] + " " + short_text(problem.x[k], 5);
    bench.log(line);
  });

  Fit fit{keys, problem.x, {}, converged, problem.iterations};
  fit.weighting = cases == 1 ? weighting : "";
  fit.score = {"fitted", std::vector<Prediction>(cases)};
  std::vector<std::string> unresolved(cases);
  bench.workers.run(cases, [&](int k) {
    const Solution solution = trials.solve(fit.values, k);
    fit.score.predictions[k] = assessed(set[k], solution);
    unresolved[k] = solution.warning;
  });
  estimate_errors(fit, problem);
  if (const std::string warning = std::ranges::max(unresolved); !warning.empty())
    fit.warnings.push_back(warning);
  const bool on_bound =
      (problem.x.array() == problem.least.array() || problem.x.array() == problem.most.array())
          .any();
  if ((on_bound || !converged) &&
      fit.score.mean_distance() > finest_detail * set[0].parameters.width) {
    fit.warnings.push_back(
        "the line stays " + short_text(fit.score.mean_distance(), 2) +
        " from the best surface; is its unit wrong "
        "(see --table-unit), or the direction of y, which runs upwards from the floor?");
  }
  if (cases == 1) return fit;

  // Without one case the values move little, so the linearised problem gives them. Their scatter
  // is the jackknife's error, which needs no assumption about the residuals.
  Matrix values(n, cases);
  fit.left_out = {"left out", std::vector<Prediction>(cases)};
  bench.workers.run(cases, [&](int k) {
    values.col(k) = problem.linear_minimum(problem.least, problem.most, k);
    fit.left_out.predictions[k] = assessed(set[k], trials.solve(values.col(k), k));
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
  LeastSquares problem =
      problem_for(numeric_keys(keys, set[0].parameters, bench.catalogue, "fit"), set);
  try {
    return fitted(bench, set, keys, problem);
  } catch (const Interrupted&) {
    return {keys, problem.x, Vector::Constant(count(keys), unknown), false, problem.iterations};
  }
}

}  // namespace efs
