#include "study/unsteady/resume.hpp"

namespace efs {
namespace {

/// Throws BadInput if the checkpoint is of another case, or already lies beyond this one's end.
Run resumable(const Setup& c, const Path& checkpoint) {
  Run run = read_checkpoint(c.typed(), checkpoint);
  if (run.state.time > c->end_time * (1 + 1e-9)) {
    throw BadInput("--periods, --end-time: the checkpoint is already at t = " +
                   short_text(run.state.time));
  }
  return run;
}

/// The checkpoints in a folder and in its unfinished-run subfolders that this case could resume.
struct EarlierRuns {
  std::vector<Path> places;     // their folders; that of `furthest` comes last
  std::optional<Run> furthest;  // the one with the latest time
  std::string refusal;          // the error of the first checkpoint that cannot be resumed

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
