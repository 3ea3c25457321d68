#include "study/workbench.hpp"

#include "closure/passes/passes.hpp"
#include "io/case/checks.hpp"
#include "io/case/keys.hpp"
#include "study/surface_measures.hpp"

namespace efs {

Workbench::Workbench(Catalogue closures, const Path& cache, int threads, const Log& progress)
    : catalogue(std::move(closures)), runs{cache, progress}, workers(threads), log(progress) {}

void Workbench::check(const Case& c) {
  check_steady(with_inlet(c));
  const ClosureModel& model = find_closure(catalogue, c.closure);
  if (!c.drops && (model.needs_drops || model.rain)) {
    throw BadInput("--closure: '" + model.name +
                   "' is a model of the falling drops, and this case has drops = false; none, data "
                   "and data-load need no drops");
  }
  if (model.needs_statistics) {
    check_problem({with_inlet(c), {}});
    return runs.check(c);
  }
  try {
    check_problem({with_inlet(c), closure_after(c)});
  } catch (const Failure&) {  // the closure threw: this case's result, and no fault of the request
  }
}

Case Workbench::with_inlet(Case c) const {
  if (c.inlet != "auto") return c;
  const ClosureModel& model = find_closure(catalogue, c.closure);
  c.inlet = model.still || !c.drops ? "none" : model.rain ? "rain" : "column";
  return c;
}

Closure Workbench::closure_after(const Case& c, const std::optional<SteadySolution>& last) {
  const ClosureModel& model = find_closure(catalogue, c.closure);
  if (!model.needs_statistics) return make_closure(model, c, {}, last);
  return make_closure(model, c, smooth_fields(c, Averages(runs.statistics(c))), last);
}

Closure Workbench::closure(const Case& c) {
  if (!find_closure(catalogue, c.closure).needs_solution) return closure_after(c);
  if (!surface(c).converged()) throw Failure(surface(c).failure);
  return surface(c).closure;
}

Solution Workbench::solve(const Case& c, const IterationObserver& observer) try {
  const ShapeProblem first{with_inlet(c), closure_after(c)};
  const auto make = [&](const SteadySolution& last) { return closure_after(c, last); };
  Solution solution = find_closure(catalogue, c.closure).needs_solution
                          ? solve_in_passes(first, make, observer)
                          : find_surface(first, observer);
  try {
    if (solution.last) solution.warning = unresolved_load(*solution.last);
  } catch (const Failure&) {  // it need not be defined at the nodes, which no solver asks for
  }
  return solution;
} catch (const Failure& failure) {
  return {.failure = failure.what(), .surface = initial_guess(with_inlet(c)), .method = c.method};
}

const Solution& Workbench::surface(const Case& c) {
  const std::string key = run_parameters(c) + case_text(c, {Group::averaged});
  return surfaces_.get(key, [this, c] {
    Solution solution = solve(c);
    solution.last.reset();
    if (!solution.warning.empty()) log("warning: " + solution.warning);
    log("Surface with closure " + c.closure + ", by " + solution.method + ": " +
        (solution.converged() ? std::to_string(solution.iterations()) + " iterations"
                              : solution.failure));
    return solution;
  });
}

Case with_closure(Case c, const std::string& closure) {
  c.closure = normal_spelling(closure);
  return c;
}

}  // namespace efs
