// From a case to its closure and its effective surface, each surface found once.
#pragma once

#include "base/workers.hpp"
#include "closure/catalogue.hpp"
#include "paper/2b_averaging/beyond/mean_flow.hpp"
#include "paper/5b_optimiser/beyond/find_surface.hpp"
#include "study/unsteady_runs.hpp"

namespace efs {

class Workbench {
 public:
  /// `cache` is the folder for unsteady runs; an empty path keeps none.
  Workbench(Catalogue closures, const Path& cache = "", int threads = 1,
            const Log& progress = silent);

  /// Throws BadInput if the steady problem cannot be set up. It computes nothing long.
  void check(const Case& c);

  /// The case with its inlet chosen, if it leaves that to its closure.
  [[nodiscard]] Case with_inlet(Case c) const;
  /// The closure of the pass that follows that solution, or of the first.
  Closure closure_after(const Case& c, const std::optional<SteadySolution>& last = {});
  /// The closure of the last pass, which may take a solve. Throws Failure.
  Closure closure(const Case& c);
  ShapeProblem problem(const Case& c) { return {with_inlet(c), closure(c)}; }

  /// A closure that throws gives a failed solution.
  Solution solve(const Case& c, const IterationObserver& observer = {});
  /// The same without the flow, remembered for as long as this object lives.
  const Solution& surface(const Case& c);

  const Catalogue catalogue;
  UnsteadyRuns runs;
  Workers workers;
  const Log log;

 private:
  Memo<Solution> surfaces_;
};

/// The case with another closure.
Case with_closure(Case c, const std::string& closure);

}  // namespace efs
