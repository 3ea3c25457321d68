// An unsteady run with its files: snapshots, a time series, statistics and checkpoints.
#pragma once

#include "base/progress.hpp"
#include "io/results/series_file.hpp"
#include "io/results/table.hpp"

namespace efs {

/// Brings the run's extremes up to date with its state: a bubble's rise velocity, a crater's floor.
void track_extremes(const Case& c, const Diagnostics& diagnostics, Run& run);

/// At t = 0.
Run new_run(const Case& c);

/// Takes the run to its end, to a failure, or until `stop` says so, and returns the cause of an
/// early end. Whatever the end, the run and its files then hold the last good state. Throws
/// BadInput if the folder's series is not this run's.
std::string simulate(const Case& c, const Path& folder, Run& run, const Log& log,
                     const std::function<bool()>& stop);

Record run_summary(const Case& c, const Run& run);

}  // namespace efs
