// The public functions of efs/efs.hpp.
#include <iostream>

#include "cli/commands.hpp"
#include "efs/efs.hpp"
#include "study/fit.hpp"
#include "study/sensitivity.hpp"

namespace efs {
namespace {

/// What the program would make of a closure and its settings.
struct Call : Request {
  Call(const ClosureModel& closure, const Settings& settings, bool scores = false)
      : bench(catalogue_with({closure}), "out/cache") {
    const ClosureModel& model = bench.catalogue.back();
    const std::map<std::string, Path*> paths{
        {"cache", &bench.runs.cache}, {"target", &target}, {"truth", &truth}};
    const std::vector<Parameter> own = closure_parameters({model});
    parameters.closure = model.name;
    if (scores) parameters.method = "gauss-newton";
    if (scores && !settings.contains("target")) parameters.triangles = scoring_triangles;
    if (own.size() < closure.parameters.size()) make_closure(model, parameters);  // it says why
    for (const auto& [key, value] : settings) {
      const std::string name = normal_spelling(key);
      const bool is_own = std::ranges::count(own, name, &Parameter::name) > 0;
      if (name == "closure") throw BadInput(key + ": the closure is the first argument");
      if (!is_own && paths.contains(name)) {
        *paths.at(name) = value;
      } else if (!is_own && name == "sensitivity") {
        sensitivity = value;
      } else {
        within(key, [&, &key = key, &value = value] { set_key(parameters, key, value, {model}); });
      }
    }
  }

  Workbench bench;
};

std::vector<std::array<double, 2>> as_pairs(const Points& points) {
  std::vector<std::array<double, 2>> pairs;
  for (const auto& p : points.colwise()) pairs.push_back({p.x(), p.y()});
  return pairs;
}

}  // namespace

SurfaceResult solve(const ClosureModel& closure, const Settings& settings) {
  Call call(closure, settings);
  call.bench.check(call.parameters);
  const auto keys = sensitivity_keys(call.sensitivity, call.parameters, call.bench.catalogue);
  const Solution solution = call.bench.solve(call.parameters);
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
    const auto rates = sensitivities(call.bench, call.parameters, *solution.last, keys);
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
  Call call(closure, settings);
  call.bench.check(call.parameters);
  const ShapeProblem problem = call.bench.problem(call.parameters);
  const GradientCheck check = check_gradient(problem);
  return {check.decades, check.best_error, check.taylor_order,
          check.passed() && !compare_forms(problem).back().is_too_large()};
}

ScoreResult score(const ClosureModel& closure, const Settings& settings) {
  Call call(closure, settings, true);
  auto set = true_cases(call, call.bench);
  check_set(call.bench, set, call.parameters.closure);
  const Score ours = score_closures(call.bench, set, {call.parameters.closure})[0];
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
  Call call(closure, settings, true);
  const auto set = cases_to_fit(call, call.bench);
  const Fit found = fit_keys(call.bench, set, keys);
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
