// Sec. V, eq. (48): finds the effective surface.
//
// This is the way in to the steady solver. It meshes the initial guess, and runs Algorithm 1 from
// there. Only if that stalls, or if the user asks for it, does our Gauss-Newton method in beyond/
// take its place.
#pragma once

#include "paper/5b_optimiser/beyond/recovery.hpp"
#include "paper/5b_optimiser/initial_guess.hpp"

namespace efs {

struct Solution {
  Ending ending{};
  Surface surface{};  // the last good one
  std::vector<IterationRecord> history{};
  std::optional<Iterate> last{};  // nothing if even the initial guess had no flow
  Form form = Form::volume;       // of the last gradient; Gauss-Newton uses the volume form
  Method method{};                // the last one; Gauss-Newton takes over if Algorithm 1 stalls
  int passes = 1;                 // more for a closure that needs its own solution
  Closure closure{};              // that of the last pass

  [[nodiscard]] bool converged() const { return ending.converged(); }
  [[nodiscard]] int iterations() const { return history.empty() ? 0 : history.back().iteration; }
  [[nodiscard]] double initial_cost() const { return history.empty() ? unknown : history[0].cost; }
  [[nodiscard]] double final_cost() const {
    return history.empty() ? unknown : history.back().cost;
  }
};

/// Throws BadInput if the closure has ∫ a ds ≠ 0, or if the gradient asked for is not derived.
void check_problem(const ShapeProblem& problem);

/// Solves (48). Throws as check_problem does. Not in the paper: `go_on` may take the search further
/// once it has converged.
Solution find_surface(const ShapeProblem& problem, const IterationObserver& observer = {},
                      const std::function<Ending(Search&)>& go_on = {});

}  // namespace efs
