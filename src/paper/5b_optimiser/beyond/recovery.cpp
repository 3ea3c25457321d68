#include "paper/5b_optimiser/beyond/recovery.hpp"

#include "paper/5b_optimiser/algorithm_1.hpp"
#include "paper/5b_optimiser/beyond/continuation.hpp"
#include "paper/5b_optimiser/beyond/gauss_newton.hpp"

namespace efs {

// The boundary form has a discretisation error, which can exceed the gradient itself where J is
// nearly level. So the exact volume form is tried first. At a local minimum of J it fails too.
Ending recover(Search& search, Ending ending, int patience) {
  if (ending.reason == End::stalled && search.form == Form::boundary) {
    search.form = Form::volume;
    ending = ending_of([&] { return algorithm_1(search, patience); });
  }
  if (ending.converged() || search.must_stop()) return ending;

  const Iterate stalled = search.current();
  const ShapeProblem problem = search.problem();
  ending = solve_by_continuation(search, problem.parameters);
  // An initial guess is no better than where Algorithm 1 got to.
  const bool is_guess = search.history().back().remeshed && search.history().back().step == 0;
  if (!ending.converged() && is_guess && !search.is_spent(problem.parameters))
    search.resume(stalled, problem);
  return ending;
}

Ending finish(Search& search) {
  const Problem c = search.problem().parameters;
  if (c.algorithm_1_alone) {
    search.form = chosen_form(search.problem());
    return algorithm_1(search);
  }
  const Ending ending = gauss_newton(search, Until::converged);
  return ending.reason == End::stalled ? solve_by_continuation(search, c) : ending;
}

}  // namespace efs
