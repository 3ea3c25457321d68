// efs simulate
#include <csignal>

#include "cli/commands.hpp"
#include "input/checks.hpp"
#include "studies/simulation.hpp"

namespace efs {
namespace {

/// While one of these lives, Ctrl-C and SIGTERM ask the run to stop instead of killing it.
class InterruptGuard {
 public:
  InterruptGuard() {
    flag() = 0;
    const auto note = [](int) { flag() = 1; };
    previous_ = {std::signal(SIGINT, note), std::signal(SIGTERM, note)};
  }
  ~InterruptGuard() {
    std::signal(SIGINT, previous_[0]);
    std::signal(SIGTERM, previous_[1]);
  }
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;

  static bool interrupted() { return flag() != 0; }

 private:
  static volatile std::sig_atomic_t& flag() {  // a signal handler can reach nothing else
    static volatile std::sig_atomic_t raised = 0;
    return raised;
  }
  std::array<void (*)(int), 2> previous_{};
};

}  // namespace

Outcome simulate_command(const Request& request, Workbench& bench) {
  const Case& c = request.parameters;
  check_unsteady(c);
  std::optional<Run> resumed;
  if (request.resume || !request.checkpoint.empty()) {
    resumed = read_checkpoint(
        c, request.checkpoint.empty() ? request.out / "checkpoint.bin" : request.checkpoint);
    if (resumed->state.time > end_time(c) * (1 + 1e-9)) {
      throw BadInput("--periods, --end-time: the checkpoint is already at t = " +
                     short_text(resumed->state.time));
    }
    if (!request.checkpoint.empty()) {  // its series and snapshots stay in its own folder
      resumed->series_bytes = 0;
      resumed->snapshot_times.clear();
    }
  }
  if (c.drops && end_time(c) <= c.spin_up * c.period) {
    bench.log("note: the run ends within its spin-up, so its averages include the start");
  }

  const InterruptGuard guard;
  Simulation simulation(c, request.out, std::move(resumed));
  const std::string cause = simulation.run(bench.log, InterruptGuard::interrupted);
  Outcome outcome{{{"completed", cause.empty()}}};
  outcome.summary.add(simulation.summary());
  if (!cause.empty()) outcome.failures = {cause};
  return outcome;
}

}  // namespace efs
