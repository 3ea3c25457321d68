// Not in the paper: a faster optimiser than Algorithm 1, and one way in to both.
#pragma once

#include "paper/5b_optimiser/search.hpp"

namespace efs {

struct Solution {
  std::string failure{};  // empty if the search converged
  Surface surface{};      // the last good one
  std::vector<IterationRecord> history{};
  std::optional<Iterate> last{};  // nothing if even the initial guess had no flow
  Form form = Form::volume;       // of the last gradient; Gauss-Newton uses the volume form
  std::string method{};           // the last one; Gauss-Newton takes over if Algorithm 1 stalls
  int passes = 1;                 // more for a closure that needs its own solution
  Closure closure{};              // that of the last pass
  std::function<Real(Vec x)> transported{};  // the last q that it solved for, if any
  std::string warning{};

  [[nodiscard]] bool converged() const { return failure.empty(); }
  [[nodiscard]] int iterations() const { return history.empty() ? 0 : history.back().iteration; }
  [[nodiscard]] double initial_cost() const { return history.empty() ? unknown : history[0].cost; }
  [[nodiscard]] double final_cost() const {
    return history.empty() ? unknown : history.back().cost;
  }
};

/// Throws BadInput if the closure has ∫ a ds ≠ 0, or if the gradient asked for is not derived.
void check_problem(const ShapeProblem& problem);

/// Solves (48) by the method of the case. Throws as check_problem does. `go_on` may take the search
/// further once it has converged, and throw Failure.
Solution find_surface(const ShapeProblem& problem, const IterationObserver& observer = {},
                      const std::function<void(Search&)>& go_on = {});

/// Takes a search that is near its solution there: by Gauss-Newton, unless the case allows
/// Algorithm 1 alone. Throws Failure.
void finish(Search& search);

/// A whole, undamped step shows that the solution is near.
enum class Until { converged, whole_step };

/// Returns false if the steps shrink to nothing first.
bool gauss_newton(Search& search, Until until);

/// Starts the search from the initial guess, and takes it to the solution of that case by
/// Gauss-Newton. Throws Failure if it cannot.
void solve_by_continuation(Search& search, const Case& goal);

}  // namespace efs
