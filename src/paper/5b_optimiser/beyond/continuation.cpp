#include "paper/5b_optimiser/beyond/continuation.hpp"

#include "paper/5b_optimiser/beyond/gauss_newton.hpp"
#include "paper/5b_optimiser/initial_guess.hpp"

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

/// A search by Gauss-Newton from that surface.
Ending attempt(Search& search, const Surface& surface, const Problem& stage, Until until) {
  if (search.is_spent(stage)) return search.given_up(End::out_of_iterations);
  return ending_of([&] {
    search.start(surface, stage);
    return gauss_newton(search, until);
  });
}

/// The search has solved an easier problem, with a larger value of `key`. Lowers that to the
/// goal's. What acts on the flow is the key plus `offset`, so that sum falls by ratios.
Ending lower_by_stages(Search& search, const Problem& goal, double Problem::*key, double offset,
                       const std::string& name) {
  constexpr double round_off = 1e-9;  // two half strides must reach the goal, as the whole one did
  ShapeProblem reached = search.problem();
  Iterate solved = search.current();
  double ratio = first_ratio;
  for (int setbacks = 0; setbacks < most_setbacks && ratio < stuck_ratio;) {  // or max-iterations
    const double last = reached.parameters.*key + offset;
    const bool is_last = ratio * last <= (1 + round_off) * (goal.*key + offset);
    Problem stage = goal;
    if (!is_last) stage.*key = ratio * last - offset;
    const int iterations = count(search.history());
    Ending ending = attempt(search, solved.control.surface, stage,
                            is_last ? Until::converged : Until::whole_step);
    if (ending.converged() ? is_last : search.must_stop()) return ending;
    if (ending.converged()) {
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
  return {End::stalled, "no surface was found below " + name + " of " +
                            short_text(reached.parameters.*key) + ", the last value that worked"};
}

/// Far from a thin column, the steps overshoot and close its neck. Far from a deep crater, they
/// meet flows that Newton's method cannot find. A more viscous problem has neither trouble: so, if
/// need be, begin again with one.
Ending solve_through_viscosity(Search& search, const Problem& goal) {
  Ending direct = attempt(search, initial_guess(goal), goal, Until::converged);
  Problem viscous = goal;
  viscous.eddy_viscosity = 2 * std::max(goal.eddy_viscosity, goal.flow_rate);
  if (direct.converged() || search.must_stop() || viscous.eddy_viscosity == 0) return direct;
  const Ending first = attempt(search, initial_guess(goal), viscous, Until::whole_step);
  if (!first.converged()) return search.must_stop() ? first : direct;

  const auto [liquid, gas] = std::pair(scaled_physics(goal).liquid, scaled_physics(goal).gas);
  const double molecular = std::min(liquid.viscosity / liquid.density, gas.viscosity / gas.density);
  Ending staged =
      lower_by_stages(search, goal, &Problem::eddy_viscosity, molecular, "an eddy viscosity");
  if (!staged.converged()) staged.cause += "; without stages, " + direct.cause;
  return staged;
}

/// A weak tension lets the surface buckle on its way from the guess. So, if need be, begin again
/// with a firm one, whose capillary length √(γ/ρg) is a fifth of the width.
Ending solve_with_one_size(Search& search, const Problem& goal) {
  Ending direct = solve_through_viscosity(search, goal);
  Problem firm = goal;
  firm.surface_tension =
      goal.liquid_density * goal.gravity * square(goal.width * goal.length_unit / 5);
  if (direct.converged() || search.must_stop() || firm.surface_tension < 2 * goal.surface_tension)
    return direct;
  Ending first = solve_through_viscosity(search, firm);
  if (!first.converged()) return first;
  return lower_by_stages(search, goal, &Problem::surface_tension, 0, "a surface tension");
}

}  // namespace

// Most steps are far from the solution, and a coarse mesh serves them as well. But only the
// problem's own mesh may decide that there is no surface.
Ending solve_by_continuation(Search& search, const Problem& goal) {
  search.method = Method::gauss_newton;
  Problem coarse = goal;
  coarse.triangles = std::max(goal.triangles / coarsening, fewest_triangles);
  coarse.tolerance = std::max(goal.tolerance, rough_tolerance);
  coarse.max_iterations = goal.max_iterations - 1;  // so that the search ends on its own mesh
  if (2 * coarse.triangles > goal.triangles || count(search.history()) >= coarse.max_iterations)
    return solve_with_one_size(search, goal);

  Ending ending = solve_with_one_size(search, coarse);
  if (ending.reason == End::interrupted) return ending;
  if (ending.converged() || search.is_spent(coarse)) {
    ending = attempt(search, search.current().control.surface, goal, Until::converged);
    if (ending.converged() || search.must_stop()) return ending;
  }
  return solve_with_one_size(search, goal);
}

}  // namespace efs
