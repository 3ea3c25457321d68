// From a case to its closure and its effective surface, each surface found once.
#pragma once

#include <set>

#include "base/workers.hpp"
#include "closure/catalogue.hpp"
#include "closure/guard.hpp"
#include "closure/passes/passes.hpp"
#include "paper/2b_averaging/beyond/mean_flow.hpp"
#include "study/steady/steady_flow.hpp"
#include "study/unsteady/unsteady_runs.hpp"

namespace efs {

struct Result : SolutionWithFields {
  std::shared_ptr<const SteadyFlow> flow{};  // that of the last iterate, if there is one
  std::string warning{};                     // if the mesh does not resolve the closure
};

class Workbench {
 public:
  /// `cache` is the folder for unsteady runs; an empty path keeps none.
  Workbench(Catalogue closures, const Path& cache = "", int threads = 1,
            const Log& progress = silent);

  /// The steady problem of the case, with the closure that it names. Throws BadInput if that cannot
  /// be solved. It computes nothing long.
  Setup setup(const Case& c);
  /// The same checks, for a set-up that has been `changed`.
  Setup checked(Setup setup);
  /// Likewise, for the same case with another closure.
  Setup with_closure(const Setup& c, const std::string& name);

  /// The closure of the pass that follows that solution, or of the first.
  Closure closure_after(const Setup& c, const std::optional<SteadySolution>& last = {});
  /// The closure of the last pass, which may take a solve. Throws Failure.
  Closure closure(const Setup& c);
  ShapeProblem problem(const Setup& c) { return {c, closure(c)}; }

  /// A closure that throws gives a failed solution.
  Result solve(const Setup& c, const IterationObserver& observer = {});
  /// The same without the last iterate, remembered for as long as this object lives.
  const Result& surface(const Setup& c);

  /// Logs a warning the first time, and keeps it for the result. An empty one is none.
  void warn(const std::string& warning);
  /// In the order of the alphabet, which does not depend on the threads.
  [[nodiscard]] std::vector<std::string> warnings() const {
    return {warned_.begin(), warned_.end()};
  }

  const Catalogue catalogue;
  UnsteadyRuns runs;
  Workers workers;
  const Log log;

 private:
  Memo<Result> surfaces_;
  std::mutex warning_mutex_;
  std::set<std::string> warned_;
};

/// The case's closure, made from these averages.
Closure closure_from(const Setup& c, const Averages& mean);

/// A warning if one of the cases lies outside the ranges in which their closure was fitted.
std::string beyond_fitted_ranges(const std::vector<Setup>& cases);

}  // namespace efs
