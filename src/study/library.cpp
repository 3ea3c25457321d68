// The functions of efs/efs.hpp. Each makes a request as the program does, calls the function that
// the program calls, and hands back the result in the public types.
#include "efs/efs.hpp"
#include "io/case/closure_names.hpp"
#include "study/design/confirmation.hpp"
#include "study/design/design.hpp"
#include "study/fit/fit.hpp"
#include "study/steady/solve.hpp"

namespace efs {
namespace {

/// A request with that closure, and the workbench for it.
struct Call {
  Call(Task task, const ClosureModel& closure, const Settings& settings)
      : bench(catalogue_for(closure), Path(default_out) / cache_folder) {
    const ClosureModel& model = bench.catalogue.back();
    const std::vector<Parameter> own = closure_parameters({model});
    if (own.size() < closure.parameters.size()) make_closure(model, {});  // it says why
    Asked asked{task};
    for (const auto& [key, value] : settings) {
      const std::string name = normal_spelling(key);
      if (name == "closure") throw BadInput(key + ": the closure is the first argument");
      if (name == "cache") {
        bench.runs.cache = value;
      } else if (name == "case") {
        asked.case_file = value;
      } else if (name == "against-run" && task == Task::design) {
        if (value != "true" && value != "false")
          throw BadInput(joined({key, ": '", value, "' is neither true nor false"}, ""));
        asked.against_run = value == "true";
      } else {
        asked.settings[key] = value;
      }
    }
    // A case file may name one of our closures, and have its parameters.
    request = make_request(asked, asked.case_file.empty() ? Catalogue{model} : bench.catalogue);
    request.given.closure = model.name;
  }

  Workbench bench;
  Request request;
};

std::vector<std::array<double, 2>> as_pairs(const Points& points) {
  std::vector<std::array<double, 2>> pairs;
  for (const auto& p : points.colwise()) pairs.push_back({p.x(), p.y()});
  return pairs;
}

std::map<std::string, double> as_map(const Measures& measures) {
  std::map<std::string, double> map;
  for (int k = 0; k < count(measures.names); ++k) map[measures.names[k]] = measures.values[k];
  return map;
}

SurfaceResult public_result(const Result& found, const Measures& measures) {
  const Curve& right = found.surface[0];
  SurfaceResult result{.converged = found.converged(),
                       .failure = found.ending.cause,
                       .iterations = found.iterations(),
                       .cost_initial = found.initial_cost(),
                       .cost_final = found.final_cost(),
                       .neck_half_width = neck(right).x(),
                       .neck_height = neck(right).y(),
                       .wall_height = right.points(1, right.edges()),
                       .curves = {},
                       .passes = found.passes,
                       .measures = as_map(measures)};
  for (const Curve& curve : found.surface) result.curves.push_back(as_pairs(curve.points));
  const auto at = [flow = found.flow](double x, double y) -> Eigen::Vector3d {
    return flow ? flow->at({x, y}) : Eigen::Vector3d::Constant(unknown);
  };
  result.velocity = [at](double x, double y) {
    const Eigen::Vector3d values = at(x, y);
    return std::array{values[0], values[1]};
  };
  result.pressure = [at](double x, double y) { return at(x, y)[2]; };
  for (const NamedField& field : found.fields) {
    result.fields[field.name] = [at, q = field.q](double x, double y) {
      return at(x, y).hasNaN() ? unknown : q({x, y}).value;
    };
    result.balances[field.name] = field.balance;
  }
  return result;
}

}  // namespace

SurfaceResult solve(const ClosureModel& closure, const Settings& settings) {
  Call call(Task::solve, closure, settings);
  const Solved solved = solve_request(call.request, call.bench);
  call.bench.warn(solved.sensitivity_failure);
  SurfaceResult result = public_result(solved.result, solved.measures);
  result.warnings = call.bench.warnings();
  for (int k = 0; k < count(solved.sensitivities); ++k) {
    const Sensitivity& rates = solved.sensitivities[k];
    for (const Points& curve : rates.curves)
      result.sensitivities[rates.key].push_back(as_pairs(curve));
    result.measure_sensitivities[rates.key] =
        as_map({solved.measures.names, solved.measure_rates.col(k)});
  }
  return result;
}

GradientResult check_gradient(const ClosureModel& closure, const Settings& settings) {
  Call call(Task::check_gradient, closure, settings);
  const CheckedGradient checked = check_request(call.request, call.bench);
  const GradientCheck& check = checked.check;
  return {check.decades, check.best_error, check.taylor_order, checked.failures.empty()};
}

ScoreResult score(const ClosureModel& closure, const Settings& settings) {
  Call call(Task::score, closure, settings);
  const auto [set, scores] = score_request(call.request, {call.request.given.closure}, call.bench);
  ScoreResult result{.mean_distance = scores[0].mean_distance(),
                     .max_distance = scores[0].max_distance(),
                     .flat_pool_distance = score_flat_pool(set.cases).mean_distance(),
                     .case_distances = {},
                     .failures = {},
                     .warnings = call.bench.warnings(),
                     .flow_error = scores[0].flow_error(),
                     .heat_error = scores[0].heat_error()};
  for (int k = 0; k < count(set.cases); ++k) {
    const std::string& name = set.cases[k].name;
    const Prediction& prediction = scores[0].predictions[k];
    result.case_distances[name] = prediction.mean_distance;
    if (set.cases[k].flow) result.case_flow_errors[name] = prediction.flow_error;
    if (!prediction.failure.empty()) result.failures[name] = prediction.failure;
  }
  return result;
}

FitResult fit(const ClosureModel& closure, const std::vector<std::string>& keys,
              const Settings& settings) {
  Call call(Task::fit, closure, settings);
  const Fit found = fit_request(call.request, keys, call.bench);
  FitResult result{.converged = found.converged,
                   .values = {},
                   .standard_errors = {},
                   .distance = found.score.mean_distance(),
                   .left_out_distance = found.left_out.mean_distance(),
                   .warnings = call.bench.warnings(),
                   .flow_error = found.score.flow_error(),
                   .left_out_flow_error = found.left_out.flow_error()};
  for (int k = 0; k < count(keys); ++k) {
    result.values[keys[k]] = found.values[k];
    result.standard_errors[keys[k]] = found.errors[k];
  }
  return result;
}

DesignResult design(const ClosureModel& closure, const std::vector<std::string>& keys,
                    const Settings& settings,
                    const std::function<double(const SurfaceResult&)>& objective) {
  Call call(Task::design, closure, settings);
  const std::vector<Probe>& probes = call.request.probes;
  const Objective of_result = [&](const Setup& c, const Result& result) {
    return objective(public_result(result, measures_of(c, result, probes)));
  };
  const Design found =
      design_request(call.request, keys, call.bench, objective ? of_result : Objective());
  DesignResult result{.converged = found.failure.empty(),
                      .failure = found.failure,
                      .values = as_map({keys, found.after.values}),
                      .measures = as_map(found.after.measures),
                      .solution = public_result(found.after.result, found.after.measures),
                      .solves = count(found.history)};
  if (call.request.against_run) try {
      result.true_measures = as_map(confirm(found.after.setup, probes, call.bench).values);
    } catch (const Failure& failure) {
      call.bench.warn(std::string("the design is not confirmed: ") + failure.what());
    }
  result.warnings = call.bench.warnings();
  return result;
}

}  // namespace efs
