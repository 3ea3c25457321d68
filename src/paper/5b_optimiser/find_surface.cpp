// Sec. V, eq. (48): from the initial guess to the solution, by Algorithm 1.
#include "paper/5b_optimiser/find_surface.hpp"

#include "paper/5b_optimiser/algorithm_1.hpp"
#include "paper/5b_optimiser/beyond/continuation.hpp"
#include "paper/5b_optimiser/beyond/diagnosis.hpp"

namespace efs {
namespace {

/// J halves within five iterations or so, if all is well.
constexpr int patience = 50;

Ending search_from_guess(Search& search) {
  const Problem c = search.problem().parameters;
  if (c.method == Method::gauss_newton) return solve_by_continuation(search, c);

  search.start(initial_guess(c), c);  // meshes it, and solves the direct problem
  search.form = chosen_form(search.problem());
  if (c.algorithm_1_alone) return algorithm_1(search);
  // By default we watch for a stall, after which our other methods take over.
  const Ending ending = ending_of([&] { return algorithm_1(search, patience); });
  return ending.converged() ? ending : recover(search, ending, patience);
}

}  // namespace

void check_problem(const ShapeProblem& problem) {
  chosen_form(problem);
  const std::string fault = net_jump_fault(problem.closure, initial_guess(problem.parameters));
  if (!fault.empty()) throw BadInput(fault);
}

Solution find_surface(const ShapeProblem& problem, const IterationObserver& observer,
                      const std::function<Ending(Search&)>& go_on) {
  Search search(problem, observer);
  Ending ending = ending_of([&] {
    check_problem(problem);
    return search_from_guess(search);
  });
  if (search.history().empty())
    return {
        .ending = ending, .surface = initial_guess(problem.parameters), .method = search.method};
  if (ending.converged() && go_on) ending = ending_of([&] { return go_on(search); });

  const IterationRecord& end = search.history().back();
  return {.ending = diagnosed(ending, search),
          .surface = end.surface,
          .history = search.history(),
          .last = search.current(),
          .form = search.form,
          .method = end.method,
          .passes = end.pass,
          .closure = search.problem().closure};
}

}  // namespace efs
