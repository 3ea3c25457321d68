// The one place that decides what problem a case is. It settles each "auto", and reads what the
// closure asks for.
#pragma once

#include "efs/closure.hpp"
#include "io/case/case.hpp"

namespace efs {

/// The problem of a case for which no closure has a say. It is not checked.
Problem resolved(const Case& c, const ClosureModel& closure = {});

/// The run that gives a case's statistics: `spin-up` periods, and then `periods` more.
Problem averaging_run(Case c);
/// The run of Fig. 3, which has its own period.
Problem snapshot_run(Case c);

}  // namespace efs
