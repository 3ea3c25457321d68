#include "study/steady/workbench.hpp"

#include "io/case/keys.hpp"
#include "study/steady/surface_load.hpp"

namespace efs {
namespace {

/// A flat pool at rest, whose fields keep their start. It notes the names of those that are solved.
SteadySolution pool_at_rest(const Problem& c, std::vector<std::string>& names) {
  using Function = std::function<Real(Vec)>;
  const auto solved = [&names](const auto& equation) -> Function {
    const std::string name = field_name({.name = equation.name});
    if (std::ranges::count(names, name) == 0) names.push_back(name);
    return [start = equation.start](Vec) { return Real(start); };
  };
  const auto together = [solved](const std::vector<CoupledTransport>& equations) {
    std::vector<Function> fields(equations.size());
    std::ranges::transform(equations, fields.begin(), solved);
    return fields;
  };
  const auto zero = [](Vec) { return Vec{0, 0}; };
  return {.height = [depth = c.depth](double) { return depth; },
          .velocity = zero,
          .strain =
              [](Vec) {
                return Tensor{0, 0, 0};
              },
          .transport = solved,
          .pressure = [](Vec) { return Real(0); },
          .gradient = [zero](const Function&) { return zero; },
          .transport_together = together};
}

/// Each names the closure, as a command may use several.
std::string warnings_of(const Setup& c, const Result& result) {
  std::vector<std::string> all{result.closure.warning, unresolved_load(*result.last)};
  std::ranges::transform(result.fields, std::back_inserter(all), &NamedField::warning);
  std::erase(all, "");
  return all.empty() ? "" : "with the closure " + c.closure().name + ", " + joined(all, "; ");
}

}  // namespace

Workbench::Workbench(Catalogue closures, const Path& cache, int threads, const Log& progress)
    : catalogue(std::move(closures)), runs{cache, progress}, workers(threads), log(progress) {}

Setup Workbench::setup(const Case& c) { return checked({c, find_closure(catalogue, c.closure)}); }

Setup Workbench::checked(Setup setup) {
  if (has_heat(setup) && std::ranges::count(field_names(setup), temperature_name) > 1) {
    throw BadInput("--thermal-diffusivity: the closure '" + setup.closure().name +
                   "' has its own field T, so this key must be 0; set the closure's parameters");
  }
  if (setup.closure().needs_statistics) {
    check_problem({setup, {}});
    runs.check(setup);
    return setup;
  }
  try {
    check_problem({setup, closure_after(setup)});
  } catch (const Failure&) {  // the closure threw: this case's result, and no fault of the request
  }
  return setup;
}

std::vector<std::string> Workbench::field_names(const Setup& c) {
  std::vector<std::string> names;
  if (c.closure().needs_solution) try {
      closure_after(c, pool_at_rest(c, names));
    } catch (const std::runtime_error&) {  // it need not work on such a pool; a solve will tell
    }
  if (has_heat(c)) names.emplace_back(temperature_name);
  return names;
}

Setup Workbench::with_closure(const Setup& c, const std::string& name) {
  Case other = c.typed();
  other.closure = name;
  return setup(other);
}

Closure Workbench::closure_after(const Setup& c, const std::optional<SteadySolution>& last) {
  ClosureInput input = c.input();
  input.last = last;
  if (c.closure().needs_statistics) input.mean = smooth_fields(c, Averages(runs.statistics(c)));
  return make_closure(c.closure(), input);
}

Closure Workbench::closure(const Setup& c) {
  if (!c.closure().needs_solution) return closure_after(c);
  if (!surface(c).converged()) throw Failure(surface(c).ending.cause);
  return surface(c).closure;
}

Result Workbench::solve(const Setup& c, const IterationObserver& observer, const Result* nearby) {
  Result result{{Solution{.surface = initial_guess(c), .method = c->method}}};
  result.ending = ending_of([&] {
    const ShapeProblem first{c, closure_after(c)};
    ClosureMaker make;
    if (c.closure().needs_solution)
      make = [&](const SteadySolution& last) { return closure_after(c, last); };
    result = {nearby != nullptr ? solve_near(*nearby, first, make, observer)
              : make            ? solve_in_passes(first, make, observer)
                                : SolutionWithFields{find_surface(first, observer)}};
    if (result.converged()) add_temperature(result, c, result.last->flow());
    return result.ending;
  });
  if (result.last) try {
      result.flow = nodal_flow(result, result.last->flow());
      result.warning = warnings_of(c, result);
    } catch (const Failure&) {  // it need not be defined at the nodes, which no solver asks for
    }
  return result;
}

Result Workbench::result_at(const Setup& c, const Iterate& iterate) {
  const bool has_passes = c.closure().needs_solution;
  const Closure closure = has_passes ? iterate.flow().problem.closure : closure_after(c);
  const FlowProblem problem = averaged_problem(c, closure, iterate.mesh);
  const Flow flow(problem, iterate.mesh, iterate.flow().unknowns, iterate.state);
  Result result{{Solution{.surface = iterate.control.surface, .last = iterate}}};
  if (has_passes) {
    const auto record = std::make_shared<FieldRecord>();
    closure_after(c, steady_solution(flow, record));
    result.fields = record->fields();
  }
  add_temperature(result, c, flow);
  result.flow = nodal_flow(result, flow);
  return result;
}

const Result& Workbench::surface(const Setup& c) {
  const std::string key =
      run_parameters(c.typed()) + case_text(c.typed(), {Group::averaged, Group::heat});
  return surfaces_.get(key, [this, c] {
    Result result = solve(c);
    result.last.reset();
    warn(result.warning);
    log("Surface with closure " + c.closure().name + ", by " + spelled(result.method) + ": " +
        (result.converged() ? std::to_string(result.iterations()) + " iterations"
                            : result.ending.cause));
    return result;
  });
}

void Workbench::warn(const std::string& warning) {
  const std::lock_guard lock(warning_mutex_);
  if (!warning.empty() && warned_.insert(warning).second) log("warning: " + warning);
}

Closure closure_from(const Setup& c, const Averages& mean) {
  ClosureInput input = c.input();
  input.mean = smooth_fields(c, mean);
  return make_closure(c.closure(), input);
}

}  // namespace efs
