// efs simulate
#include "cli/commands.hpp"
#include "cli/own_input.hpp"
#include "study/unsteady/resume.hpp"
#include "study/unsteady/settling.hpp"

namespace efs {

Outcome simulate_command(const Invocation& call, Workbench& bench) {
  const Setup c(call.request.given);
  const std::vector<Probe>& probes = call.request.probes;
  check_probes(probes, c, std::vector<std::string>(has_heat(c.typed()) ? 1 : 0, temperature_name));
  warn_of_idle_keys(call.request, {c.typed().closure}, bench);
  const auto folder = std::make_shared<RunFolder>(call.out, split(call.command.files, ' '));
  auto [run, working] = begin_run(c, call.start, call.out, *folder, bench.log);
  if (c->drops && c->end_time <= c->spin_up * c->period) {
    bench.log("note: the run ends within its spin-up, so its averages include the start");
  }
  const Files beside =
      without_case_file({{"case.toml", saved_case(c.typed(), bench.catalogue)}}, call);
  if (beside.empty() && !call.request.file_says_all)
    bench.log("note: " + call.request.case_file.string() + " is left as it is, without your flags");

  const std::string cause = simulate(c, working, run, bench.log, interrupted, beside);
  bench.warn(unsettled_heat_warning(c, run.statistics));
  Outcome outcome{.summary = {{"completed", cause.empty()}}, .folder = folder};
  outcome.summary.add(run_summary(c, run));
  outcome.summary.add(
      run_measures(c, run, probes, [&](const std::string& text) { bench.warn(text); }));
  if (!cause.empty()) outcome.failures = {cause};
  return outcome;
}

}  // namespace efs
