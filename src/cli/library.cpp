// The public functions of efs/efs.hpp.
#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "efs/efs.hpp"
#include "io/input/keys.hpp"
#include "io/input/settings.hpp"
#include "paper/6_results/gradient_check.hpp"
#include "runs/sensitivity.hpp"
#include "scoring/fit.hpp"

namespace efs {
namespace {

/// What the program would make of a closure and its settings.
struct Call {
  Call(const ClosureModel& closure, const Settings& settings, Case start) : c(std::move(start)) {
    const Catalogue catalogue{catalogue_with({closure}).back()};
    const std::vector<Parameter> parameters = closure_parameters(catalogue);
    c.closure = catalogue[0].name;
    if (catalogue[0].parameters.size() < closure.parameters.size())
      make_closure(catalogue[0], c);  // it says why
    for (const auto& [key, value] : settings) {
      const std::string name = normal_spelling(key);
      try {
        if (name == "closure") throw BadInput("the closure is the first argument");
        if (paths.contains(name) && std::ranges::count(parameters, name, &Parameter::name) == 0) {
          paths[name] = value;
        } else {
          set_key(c, key, value, catalogue);
        }
      } catch (const BadInput& error) {
        throw BadInput(key + ": " + error.what());
      }
    }
    bench = std::make_unique<Workbench>(catalogue, paths["cache"], 1, [](const std::string&) {});
  }

  Case c;
  std::map<std::string, Path> paths{
      {"cache", "out/cache"}, {"target", ""}, {"truth", ""}, {"sensitivity", ""}};
  std::unique_ptr<Workbench> bench;
};

Case scoring_defaults(const Settings& settings) {
  Case c;
  c.method = "gauss-newton";
  if (!settings.contains("target")) c.triangles = scoring_triangles;
  return c;
}

std::vector<std::array<double, 2>> as_pairs(const Points& points) {
  std::vector<std::array<double, 2>> pairs;
  for (const auto& p : points.colwise()) pairs.push_back({p.x(), p.y()});
  return pairs;
}

}  // namespace

SurfaceResult solve(const ClosureModel& closure, const Settings& settings) {
  const Call call(closure, settings, {});
  call.bench->check(call.c);
  const auto keys =
      sensitivity_keys(call.paths.at("sensitivity").string(), call.c, call.bench->catalogue);
  const Solution solution = call.bench->solve(call.c);
  const Curve& right = solution.surface[0];
  SurfaceResult result{.converged = solution.converged(),
                       .failure = solution.failure,
                       .iterations = solution.iterations(),
                       .cost_initial = solution.initial_cost(),
                       .cost_final = solution.final_cost(),
                       .neck_half_width = neck(right).x(),
                       .neck_height = neck(right).y(),
                       .wall_height = right.points(1, right.edges()),
                       .curves = {},
                       .passes = solution.passes};
  for (const Curve& curve : solution.surface) result.curves.push_back(as_pairs(curve.points));
  if (!solution.warning.empty()) result.warnings = {solution.warning};
  if (keys.empty() || !solution.converged()) return result;
  try {
    const auto rates = sensitivities(*call.bench, call.c, *solution.last, keys);
    for (int k = 0; k < count(keys); ++k) {
      for (const Points& curve : rates[k])
        result.sensitivities[keys[k].name].push_back(as_pairs(curve));
    }
  } catch (const Failure& failure) {
    result.warnings.push_back(std::string("there are no sensitivities: ") + failure.what());
  }
  return result;
}

GradientResult check_gradient(const ClosureModel& closure, const Settings& settings) {
  const Call call(closure, settings, {});
  call.bench->check(call.c);
  const ShapeProblem problem = call.bench->problem(call.c);
  const GradientCheck check = check_gradient(problem);
  return {check.decades, check.best_error, check.taylor_order,
          check.passed() && !compare_forms(problem).back().is_too_large()};
}

ScoreResult score(const ClosureModel& closure, const Settings& settings) {
  const Call call(closure, settings, scoring_defaults(settings));
  auto set = true_cases(call.c, call.paths.at("target"), call.paths.at("truth"), *call.bench);
  check_set(*call.bench, set, call.c.closure);
  const Score ours = score_closures(*call.bench, set, {call.c.closure})[0];
  ScoreResult result{
      ours.mean_distance(), ours.max_distance(), score_flat_pool(set).mean_distance(), {}, {}};
  for (int k = 0; k < count(set); ++k) {
    const Prediction& prediction = ours.predictions[k];
    result.case_distances[set[k].name] = prediction.mean_distance;
    if (!prediction.failure.empty()) result.failures[set[k].name] = prediction.failure;
  }
  return result;
}

FitResult fit(const ClosureModel& closure, const std::vector<std::string>& keys,
              const Settings& settings) {
  const Call call(closure, settings, scoring_defaults(settings));
  refuse_test_set(call.paths.at("truth"));
  const auto set = true_cases(call.c, call.paths.at("target"), call.paths.at("truth"), *call.bench);
  if (call.paths.at("target").empty()) check_set(*call.bench, set, call.c.closure);
  const Fit found = fit_keys(*call.bench, set, keys);
  FitResult result{found.converged,
                   {},
                   {},
                   found.score.mean_distance(),
                   count(set) > 1 ? found.left_out.mean_distance() : unknown,
                   found.warnings};
  for (int k = 0; k < count(keys); ++k) {
    result.values[keys[k]] = found.values[k];
    result.standard_errors[keys[k]] = found.errors[k];
  }
  return result;
}

int run_program(int argc, const char* const* argv, const std::vector<ClosureModel>& closures) {
  return run_arguments({argv + std::min(argc, 1), argv + argc}, closures, std::cout, std::cerr);
}

}  // namespace efs
