// From a case to its closure and its effective surface, each surface found once.
#pragma once

#include <set>

#include "base/workers.hpp"
#include "closure/catalogue.hpp"
#include "closure/guard.hpp"
#include "paper/2b_averaging/beyond/jackknife.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"
#include "paper/2b_averaging/beyond/smooth_fields.hpp"
#include "study/steady/fitted_ranges.hpp"
#include "study/steady/result.hpp"
#include "study/unsteady/unsteady_runs.hpp"

namespace efs {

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

  /// The names of the fields that the case's solution will have. It solves nothing.
  std::vector<std::string> field_names(const Setup& c);

  /// A closure that throws gives a failed solution. The result of a `nearby` case, with its last
  /// iterate, gives a warm start.
  Result solve(const Setup& c, const IterationObserver& observer = {},
               const Result* nearby = nullptr);
  /// The result if this iterate were the case's solution. Only its fields are solved for. Throws
  /// Failure.
  Result result_at(const Setup& c, const Iterate& iterate);
  /// As `solve`, without the last iterate, and remembered for as long as this object lives.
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

}  // namespace efs
