// An unsteady run with its files: snapshots, a time series, statistics and checkpoints.
#pragma once

#include <optional>

#include "io/archive/run_files.hpp"
#include "io/output/table.hpp"
#include "paper/2a_unsteady/vof_solver.hpp"
#include "runs/progress.hpp"
#include "runs/series_file.hpp"

namespace efs {

/// Brings the run's extremes up to date with its state: a bubble's rise velocity, a crater's floor.
void track_extremes(const Case& c, const Diagnostics& diagnostics, Run& run);

class Simulation {
 public:
  /// Starts afresh, or goes on from a checkpoint. Throws BadInput if the folder's series is not the
  /// checkpoint's.
  Simulation(Case c, Path folder, std::optional<Run> resumed);

  /// Runs to the end, to a failure, or until `stop` says so. Returns the cause of an early
  /// end. Whatever the end, the files then hold the last good state.
  std::string run(const Log& log, const std::function<bool()>& stop);

  [[nodiscard]] Record summary() const;

 private:
  void advance(const Log& log, const std::function<bool()>& stop);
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
