// efs simulate
#include "base/interrupt.hpp"
#include "cli/commands.hpp"
#include "io/case/checks.hpp"
#include "study/simulation.hpp"

namespace efs {
namespace {

Run resumable(const Case& c, const Path& checkpoint) {
  Run run = read_checkpoint(c, checkpoint);
  if (run.state.time > end_time(c) * (1 + 1e-9)) {
    throw BadInput("--periods, --end-time: the checkpoint is already at t = " +
                   short_text(run.state.time));
  }
  return run;
}

/// The runs in a folder, and aside in it, from which this case could go on.
struct EarlierRuns {
  std::vector<Path> places;
  std::optional<Run> furthest;  // it is in the last of them
  std::string refusal;          // why the first of the other checkpoints does not serve

  EarlierRuns(const Case& c, const RunFolder& folder) {
    for (const Path& place : folder.checkpoint_places()) try {
        Run run = resumable(c, place / "checkpoint.bin");
        const bool is_further = !furthest || run.state.time >= furthest->state.time;
        places.insert(is_further ? places.end() : places.begin(), place);
        if (is_further) furthest = std::move(run);
      } catch (const BadInput& error) {
        if (refusal.empty()) refusal = error.what();
      }
  }
};

}  // namespace

Outcome simulate_command(const Request& request, Workbench& bench) {
  const Case& c = request.parameters;
  check_unsteady(c);
  const bool in_place = request.resume && request.checkpoint.empty();
  const auto folder = std::make_shared<RunFolder>(
      request.out, split("series.csv series.csv.partial statistics.bin statistics.csv "
                         "statistics.vtk mean-surface.csv flow.vtk.series checkpoint.bin",
                         ' '));
  if (in_place && folder->checkpoint_places().empty()) {
    throw BadInput("--resume: there is no " + (request.out / "checkpoint.bin").string());
  }
  std::optional<Run> resumed;
  if (!request.checkpoint.empty()) {  // its series and snapshots stay in its own folder
    resumed = resumable(c, request.checkpoint);
    resumed->series_bytes = 0;
    resumed->snapshot_times.clear();
  }
  folder->lock();
  EarlierRuns earlier(c, *folder);
  if (in_place && !earlier.furthest) throw BadInput(earlier.refusal);
  if (in_place) resumed = std::move(earlier.furthest);
  Run run = resumed ? std::move(*resumed) : new_run(c);
  const Path working = folder->begin(in_place ? earlier.places.back() : Path(), earlier.places);
  if (in_place) {
    bench.log("Going on from t = " + short_text(run.state.time) + " in " +
              earlier.places.back().string());
  } else if (exists(request.out / "checkpoint.bin")) {
    bench.log("warning: this run will replace the checkpoint and the statistics in " +
              request.out.string() + " when it has finished" +
              (earlier.furthest
                   ? "; --resume would go on from t = " + short_text(earlier.furthest->state.time)
                   : ""));
  }
  if (c.drops && end_time(c) <= c.spin_up * c.period) {
    bench.log("note: the run ends within its spin-up, so its averages include the start");
  }

  const std::string cause = simulate(c, working, run, bench.log, interrupted);
  Outcome outcome{.summary = {{"completed", cause.empty()}}, .folder = folder};
  outcome.summary.add(run_summary(c, run));
  if (!cause.empty()) outcome.failures = {cause};
  return outcome;
}

}  // namespace efs
