// The statistics of a case: from its file, from the cache on disk, or from a new unsteady run.
#pragma once

#include "base/files.hpp"
#include "base/memo.hpp"
#include "base/progress.hpp"
#include "io/case/setup.hpp"
#include "paper/2b_averaging/statistics.hpp"

namespace efs {

using StepObserver = std::function<void(const State& state, double dt)>;

/// Runs the problem to its end, and returns the last state. Throws Failure.
State run_to_end(const Problem& c, const StepObserver& after_step = {}, const Log& log = silent);

struct UnsteadyRuns {
  /// Throws BadInput if the case can have no statistics. It computes nothing long.
  void check(const Setup& c);
  /// From the case's statistics file, or else from a run of `spin-up` and then `periods` periods.
  /// The heat is passive, so it is left out of such a run.
  const Statistics& statistics(const Setup& c);
  /// The same with the case's heat. A file may lack that, which `has_temperature` tells. If this is
  /// called first, its run also serves `statistics`. See settling.hpp for the spin-up.
  const Statistics& statistics_with_heat(const Setup& c);

  Path cache{};  // a folder; an empty path keeps nothing
  Log log = silent;
  Memo<Statistics> done{};
};

/// The parameters that a case's statistics depend on.
std::string run_parameters(const Case& c);

/// A hash of the code that computes an unsteady run, from the hashes of all source files. Throws
/// std::logic_error if a part of that code is not among them, as after a move.
std::uint64_t run_fingerprint(const std::map<std::string, std::string>& sources);

}  // namespace efs
