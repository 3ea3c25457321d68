// From which checkpoint an unsteady run goes on, and where it writes.
#include "study/unsteady/simulation.hpp"

namespace efs {
namespace {

Run resumable(const Setup& c, const Path& checkpoint) {
  Run run = read_checkpoint(c.typed(), checkpoint);
  if (run.state.time > c->end_time * (1 + 1e-9)) {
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

  EarlierRuns(const Setup& c, const RunFolder& folder) {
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

std::pair<Run, Path> begin_run(const Setup& c, const Start& start, const Path& out,
                               RunFolder& folder, const Log& log) {
  if (start.resume && start.checkpoint.empty()) {
    if (folder.checkpoint_places().empty())
      throw BadInput("--resume: there is no " + (out / "checkpoint.bin").string());
    folder.lock();
    EarlierRuns earlier(c, folder);
    if (!earlier.furthest) throw BadInput(earlier.refusal);
    const Path& place = earlier.places.back();
    log("Going on from t = " + short_text(earlier.furthest->state.time) + " in " + place.string());
    return {std::move(*earlier.furthest), folder.begin(place, earlier.places)};
  }

  Run run = start.checkpoint.empty() ? new_run(c) : resumable(c, start.checkpoint);
  run.series_bytes = 0;  // another run's series and snapshots stay in its own folder
  run.snapshot_times.clear();
  folder.lock();
  const EarlierRuns earlier(c, folder);
  if (exists(out / "checkpoint.bin")) {
    log("warning: this run will replace the checkpoint and the statistics in " + out.string() +
        " when it has finished" +
        (earlier.furthest
             ? "; --resume would go on from t = " + short_text(earlier.furthest->state.time)
             : ""));
  }
  return {std::move(run), folder.begin({}, earlier.places)};
}

}  // namespace efs
