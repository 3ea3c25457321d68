// efs simulate
#include "cli/commands.hpp"
#include "io/input/checks.hpp"
#include "numerics/interrupt.hpp"
#include "runs/run_folder.hpp"
#include "runs/simulation.hpp"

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

/// The folder's unfinished run if it is of this case, and else its main one.
Run resume_in(RunFolder& folder, const Case& c) {
  try {
    Run run = resumable(c, folder.aside() / "checkpoint.bin");
    folder.continue_aside();
    return run;
  } catch (const BadInput&) {
    return resumable(c, folder.working() / "checkpoint.bin");
  }
}

}  // namespace

Outcome simulate_command(const Request& request, Workbench& bench) {
  const Case& c = request.parameters;
  check_unsteady(c);
  const bool in_place = request.resume && request.checkpoint.empty();
  if (in_place && !exists(request.out)) {
    throw BadInput("--resume: there is no " + (request.out / "checkpoint.bin").string());
  }
  std::optional<Run> resumed;
  if (!request.checkpoint.empty()) {  // its series and snapshots stay in its own folder
    resumed = resumable(c, request.checkpoint);
    resumed->series_bytes = 0;
    resumed->snapshot_times.clear();
  }
  const auto folder = std::make_shared<RunFolder>(request.out);
  if (in_place) {
    resumed = resume_in(*folder, c);
  } else {
    folder->begin_afresh();
  }
  if (c.drops && end_time(c) <= c.spin_up * c.period) {
    bench.log("note: the run ends within its spin-up, so its averages include the start");
  }

  Simulation simulation(c, folder->working(), std::move(resumed));
  const std::string cause = simulation.run(bench.log, interrupted);
  if (cause.empty()) folder->finish();
  Outcome outcome{.summary = {{"completed", cause.empty()}}, .folder = folder};
  outcome.summary.add(simulation.summary());
  if (!cause.empty()) outcome.failures = {cause};
  return outcome;
}

}  // namespace efs
