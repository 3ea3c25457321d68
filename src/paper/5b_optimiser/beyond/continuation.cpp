// Not in the paper: Gauss-Newton, led to the solution through easier problems.

#include <algorithm>

#include "numerics/interrupt.hpp"
#include "numerics/text.hpp"
#include "paper/5b_optimiser/beyond/find_surface.hpp"

namespace efs {
namespace {

// The ratio of one stage's value to the last's: at first, and when the stages count as stuck.
constexpr double first_ratio = 0.7;
constexpr double stuck_ratio = 0.98;
// The coarse mesh has an eighth of the triangles, but enough for a column, and is solved roughly.
constexpr int coarsening = 8;
constexpr int fewest_triangles = 500;
constexpr double rough_tolerance = 1e-4;

/// The search has solved an easier problem, with a larger value of `key`. Lowers that to the
/// goal's.
void lower_by_stages(Search& search, const Case& goal, double Case::*key, const std::string& name) {
  Case reached = search.problem().parameters;
  Surface surface = search.current().control.surface;
  for (double ratio = first_ratio; ratio < stuck_ratio;) {
    Case stage = goal;
    stage.*key = std::max(ratio * reached.*key, goal.*key);
    const bool is_last = stage.*key == goal.*key;
    search.restart(surface, stage);
    if (gauss_newton(search, is_last ? Until::converged : Until::whole_step)) {
      if (is_last) return;
      reached = stage;
      surface = search.current().control.surface;
    } else {
      ratio = std::sqrt(stage.*key / reached.*key);  // try half as far
    }
  }
  search.restart(surface, reached);
  search.give_up("no surface was found below " + name + " of " + short_text(reached.*key, 3));
}

/// Far from a thin column, the steps overshoot and close its neck. A more viscous column is thicker
/// and easy to find: so, if need be, begin again with one.
void solve_through_viscosity(Search& search) {
  const Case goal = search.problem().parameters;
  if (gauss_newton(search, Until::converged)) return;
  if (!has_column(goal))
    search.give_up("the search stalls; a surface without a column cannot overhang");
  Case viscous = goal;
  viscous.eddy_viscosity = 2 * std::max(goal.eddy_viscosity, flow_rate(goal));
  search.restart(initial_guess(goal), viscous);
  if (!gauss_newton(search, Until::whole_step))
    search.give_up("the search stalls: no step lowers J");
  lower_by_stages(search, goal, &Case::eddy_viscosity, "an eddy viscosity");
}

/// A weak tension lets the surface buckle on its way from the guess. So, if need be, begin again
/// with a firm one, whose capillary length √(γ/ρg) is a fifth of the width.
void solve_with_one_size(const ShapeProblem& problem, const IterationObserver& observer,
                         std::optional<Search>& search) try {
  solve_through_viscosity(search.emplace(problem, observer));
} catch (const Failure&) {
  const Case& goal = problem.parameters;
  ShapeProblem firm = problem;
  firm.parameters.surface_tension =
      goal.liquid_density * goal.gravity * square(goal.width * goal.length_unit / 5);
  if (interrupted() || firm.parameters.surface_tension < 2 * goal.surface_tension) throw;
  solve_through_viscosity(search.emplace(firm, observer));
  lower_by_stages(*search, goal, &Case::surface_tension, "a surface tension");
}

/// Most steps are far from the solution, and a coarse mesh serves them as well.
bool solve_from_coarse_mesh(const ShapeProblem& problem, const IterationObserver& observer,
                            std::optional<Search>& search) try {
  ShapeProblem coarse = problem;
  coarse.parameters.triangles =
      std::max(problem.parameters.triangles / coarsening, fewest_triangles);
  coarse.parameters.tolerance = std::max(problem.parameters.tolerance, rough_tolerance);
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
