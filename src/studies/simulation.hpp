// An unsteady run with its files: snapshots, a time series, statistics and checkpoints.
#pragma once

#include <optional>

#include "archive/run_files.hpp"
#include "output/table.hpp"
#include "studies/progress.hpp"
#include "studies/series_file.hpp"
#include "unsteady/vof_solver.hpp"

namespace efs {

/// Brings the run's extremes up to date with its state: a bubble's rise velocity, a crater's floor.
void track_extremes(const Case& c, const Diagnostics& diagnostics, Run& run);

class Simulation {
 public:
  /// Starts afresh, or goes on from a checkpoint. Throws BadInput if the folder's series is not the
  /// checkpoint's.
  Simulation(Case c, Path folder, std::optional<Run> resumed);

  /// Runs to the end, to a failure, or until `interrupted` says so. Returns the cause of an early
  /// end. Whatever the end, the files then hold the last good state.
  std::string run(const Log& log, const std::function<bool()>& interrupted);

  [[nodiscard]] Record summary() const;

 private:
  void advance(const Log& log, const std::function<bool()>& interrupted);
  void record();
  void write_snapshot();
  void write_checkpoint(bool last);

  Case case_;
  Path folder_;
  Grid grid_;
  Run run_;
  SeriesFile series_;
};

}  // namespace efs
