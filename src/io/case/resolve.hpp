// The one place that decides what problem a case is. It settles each "auto", reads what the closure
// asks for, and refuses choices that contradict each other.
#pragma once

#include "efs/closure.hpp"
#include "io/case/case.hpp"

namespace efs {

/// The problem of a case for which no closure has a say. It is not checked.
Problem resolved(const Case& c, const ClosureModel& closure = {});

/// A problem that has been checked, with its closure. To get another one, call `changed`, so that
/// what follows from a key follows its new value.
struct Setup : Problem {
  ClosureModel closure;
  ClosureInput input;  // for the closure, but without statistics or a last solution
  Case typed;          // to save, and to read the files that it names

  /// Whether its closure is any but `none`.
  [[nodiscard]] bool has_closure() const;
};

/// For the unsteady solver alone. Throws BadInput.
Setup unsteady_setup(const Case& c);
/// For the steady solver, with that closure in place of the one that the case names. Throws
/// BadInput.
Setup steady_setup(Case c, const ClosureModel& closure);
/// The steady set-up after that change to its case. Throws BadInput.
Setup changed(const Setup& setup, const std::function<void(Case&)>& change);

/// The run that gives a case's statistics: `spin-up` periods, and then `periods` more.
Problem averaging_run(Case c);
/// The run of Fig. 3, which has its own period.
Problem snapshot_run(Case c);

}  // namespace efs
