// Not in the paper: Gauss-Newton, led to the solution through easier problems.

#include <algorithm>

#include "numerics/interrupt.hpp"
#include "numerics/text.hpp"
#include "paper/5b_optimiser/beyond/find_surface.hpp"

namespace efs {
namespace {

/// Far from a thin column, the steps overshoot and close its neck. A more viscous column is thicker
/// and easy to find: so begin again with one, and lower the viscosity by stages.
void thin_the_column(Search& search) {
  const Case goal = search.problem().parameters;
  const auto solve_stage = [&](const Surface& start, double viscosity) {
    Case stage = goal;
    stage.eddy_viscosity = viscosity;
    search.restart(start, stage);
    const bool is_last = viscosity == goal.eddy_viscosity;
    return gauss_newton(search, is_last ? Until::converged : Until::whole_step);
  };

  Case reached = goal;
  reached.eddy_viscosity = 2 * std::max(goal.eddy_viscosity, flow_rate(goal));
  if (!solve_stage(initial_guess(goal), reached.eddy_viscosity)) {
    search.give_up("the search stalls: no step lowers J");
  }
  Surface surface = search.current().control.surface;
  for (double ratio = 0.7; ratio < 0.98;) {  // of one stage's viscosity to the last's
    const double viscosity = std::max(ratio * reached.eddy_viscosity, goal.eddy_viscosity);
    if (solve_stage(surface, viscosity)) {
      if (viscosity == goal.eddy_viscosity) return;
      reached.eddy_viscosity = viscosity;
      surface = search.current().control.surface;
    } else {
      ratio = std::sqrt(viscosity / reached.eddy_viscosity);  // try half as far
    }
  }
  search.restart(surface, reached);
  search.give_up("no surface was found below an eddy viscosity of " +
                 short_text(reached.eddy_viscosity, 3));
}

void solve_with_one_size(const ShapeProblem& problem, const IterationObserver& observer,
                         std::optional<Search>& search) {
  search.emplace(problem, observer);
  if (gauss_newton(*search, Until::converged)) return;
  if (!has_column(problem.parameters)) {
    search->give_up("the search stalls; a surface without a column cannot overhang");
  }
  thin_the_column(*search);
}

/// Most steps are far from the solution, and a coarse mesh serves them as well.
bool solve_from_coarse_mesh(const ShapeProblem& problem, const IterationObserver& observer,
                            std::optional<Search>& search) try {
  ShapeProblem coarse = problem;
  coarse.parameters.triangles = std::max(problem.parameters.triangles / 8, 500);
  coarse.parameters.tolerance = std::max(problem.parameters.tolerance, 1e-4);
  if (2 * coarse.parameters.triangles > problem.parameters.triangles) return false;
  solve_with_one_size(coarse, observer, search);
  search->restart(search->current().control.surface, problem.parameters);
  return gauss_newton(*search, Until::converged);
} catch (const Interrupted&) {
  throw;
} catch (const Failure&) {  // only the case's own mesh may decide that there is no surface
  return false;
}

}  // namespace

void solve_by_continuation(const ShapeProblem& problem, const IterationObserver& observer,
                           std::optional<Search>& search) {
  if (solve_from_coarse_mesh(problem, observer, search)) return;
  solve_with_one_size(problem, observer, search);
}

}  // namespace efs
