// Not in the paper: Gauss-Newton, led to the solution through easier problems.

#include "base/interrupt.hpp"
#include "paper/5b_optimiser/beyond/find_surface.hpp"

namespace efs {
namespace {

// The ratio of one stage's value to the last's: at first, and when the stages count as stuck.
constexpr double first_ratio = 0.7;
constexpr double stuck_ratio = 0.98;
constexpr int most_setbacks = 8;     // stages that fail; they cost far more than those that do not
constexpr double still_step = 1e-3;  // of the width: a stage that moves no node further was easy
// The coarse mesh has an eighth of the triangles, but enough for a column, and is solved roughly.
constexpr int coarsening = 8;
constexpr int fewest_triangles = 500;
constexpr double rough_tolerance = 1e-4;

/// A search by Gauss-Newton from that surface. Returns the cause if it fails, and else nothing.
/// Throws Failure if no other attempt may follow.
std::string attempt(Search& search, const Surface& surface, const Case& stage, Until until) try {
  search.start(surface, stage);
  if (gauss_newton(search, until)) return {};
  search.give_up(has_column(stage)
                     ? "the search stalls: no step lowers J"
                     : "the search stalls; a surface without a column cannot overhang");
} catch (const Failure& failure) {
  if (interrupted() || search.is_spent()) throw;
  return failure.what();
}

/// The search has solved an easier problem, with a larger value of `key`. Lowers that to the
/// goal's. What acts on the flow is the key plus `offset`, so that sum falls by ratios.
void lower_by_stages(Search& search, const Case& goal, double Case::*key, double offset,
                     const std::string& name) {
  ShapeProblem reached = search.problem();
  Iterate solved = search.current();
  double ratio = first_ratio;
  for (int setbacks = 0; setbacks < most_setbacks && ratio < stuck_ratio;) {  // or max-iterations
    Case stage = goal;
    const double last = reached.parameters.*key + offset;
    stage.*key = std::max(ratio * last - offset, goal.*key);
    const bool is_last = stage.*key == goal.*key;
    const int iterations = count(search.history());
    if (attempt(search, solved.control.surface, stage,
                is_last ? Until::converged : Until::whole_step)
            .empty()) {
      if (is_last) return;
      const bool hardly_moved = count(search.history()) <= iterations + 2 &&
                                search.history().back().step < still_step * goal.width;
      if (hardly_moved) ratio *= ratio;  // try twice as far
      reached = search.problem();
      solved = search.current();
    } else {
      ratio = std::sqrt((stage.*key + offset) / last);  // try half as far
      ++setbacks;
    }
  }
  search.resume(solved, reached);
  search.give_up("no surface was found below " + name + " of " +
                 short_text(reached.parameters.*key, 3));
}

/// Far from a thin column, the steps overshoot and close its neck. A more viscous column is thicker
/// and easy to find: so, if need be, begin again with one.
void solve_through_viscosity(Search& search, const Case& goal) {
  const std::string cause = attempt(search, initial_guess(goal), goal, Until::converged);
  if (cause.empty()) return;
  Case viscous = goal;
  viscous.eddy_viscosity = 2 * std::max(goal.eddy_viscosity, flow_rate(goal));
  if (!has_column(goal) || viscous.eddy_viscosity == 0 ||
      !attempt(search, initial_guess(goal), viscous, Until::whole_step).empty()) {
    throw Failure(cause);
  }
  const auto [liquid, gas] = std::pair(scaled_physics(goal).liquid, scaled_physics(goal).gas);
  const double molecular = std::min(liquid.viscosity / liquid.density, gas.viscosity / gas.density);
  try {
    lower_by_stages(search, goal, &Case::eddy_viscosity, molecular, "an eddy viscosity");
  } catch (const Failure& failure) {
    throw Failure(failure.what() + ("; without stages, " + cause));
  }
}

/// A weak tension lets the surface buckle on its way from the guess. So, if need be, begin again
/// with a firm one, whose capillary length √(γ/ρg) is a fifth of the width.
void solve_with_one_size(Search& search, const Case& goal) try {
  solve_through_viscosity(search, goal);
} catch (const Failure&) {
  Case firm = goal;
  firm.surface_tension =
      goal.liquid_density * goal.gravity * square(goal.width * goal.length_unit / 5);
  if (interrupted() || search.is_spent() || firm.surface_tension < 2 * goal.surface_tension) throw;
  solve_through_viscosity(search, firm);
  lower_by_stages(search, goal, &Case::surface_tension, 0, "a surface tension");
}

/// Most steps are far from the solution, and a coarse mesh serves them as well.
bool solve_from_coarse_mesh(Search& search, const Case& goal) {
  Case coarse = goal;
  coarse.triangles = std::max(goal.triangles / coarsening, fewest_triangles);
  coarse.tolerance = std::max(goal.tolerance, rough_tolerance);
  coarse.max_iterations =
      goal.max_iterations - 1;  // so that the search ends on the case's own mesh
  if (2 * coarse.triangles > goal.triangles || count(search.history()) >= coarse.max_iterations)
    return false;
  try {
    solve_with_one_size(search, coarse);
  } catch (const Failure&) {  // only the case's own mesh may decide that there is no surface
    stop_if_interrupted();
    if (!search.is_spent()) return false;
  }
  return attempt(search, search.current().control.surface, goal, Until::converged).empty();
}

}  // namespace

void solve_by_continuation(Search& search, const Case& goal) {
  search.method = "gauss-newton";
  if (!solve_from_coarse_mesh(search, goal)) solve_with_one_size(search, goal);
}

}  // namespace efs
