// An unsteady run with its files: snapshots, a time series, statistics and checkpoints.
#pragma once

#include "base/progress.hpp"
#include "io/case/setup.hpp"
#include "io/results/run_folder.hpp"
#include "io/results/series_file.hpp"
#include "io/results/table.hpp"
#include "study/measures/measures.hpp"

namespace efs {

/// Brings the run's extremes up to date with a state: a bubble's rise velocity, a crater's floor.
void track_extremes(const Problem& c, const State& state, const Diagnostics& diagnostics, Run& run);

/// At t = 0.
Run new_run(const Problem& c);

/// Takes the run to its end, to a failure, or until `stop` says so, and returns the cause of an
/// early end. Whatever the end, the run and its files then hold the last good state. The files
/// `beside` are written with each checkpoint. Throws BadInput if the folder's series is not this
/// run's.
std::string simulate(const Setup& c, const Path& folder, Run& run, const Log& log,
                     const std::function<bool()>& stop, const Files& beside = {});

/// Where a run starts: anew, from the furthest checkpoint in its own folder, or from another one.
struct Start {
  bool resume = false;
  Path checkpoint{};
};

Record run_summary(const Problem& c, const Run& run);
/// The measures of the mean flow, with their standard errors; nothing without a mean surface.
Record run_measures(const Problem& c, const Run& run, const std::vector<Probe>& probes,
                    const Log& warn);

}  // namespace efs
