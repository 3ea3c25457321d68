#include "study/unsteady/unsteady_runs.hpp"

#include "base/build_info.hpp"
#include "base/interrupt.hpp"
#include "io/case/checks.hpp"
#include "io/case/keys.hpp"
#include "io/results/run_files.hpp"
#include "io/tables/statistics_table.hpp"
#include "paper/2a_unsteady/vof_solver.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"

namespace efs {
namespace {

std::string run_and_heat_parameters(const Case& c) {
  return run_parameters(c) + (has_heat(c) ? case_text(c, {Group::heat}) : "");
}

Case without_heat(Case c) {
  c.thermal_diffusivity = 0;
  return c;
}

/// A cache entry that is missing, stale or damaged is computed again, and then replaced.
Statistics cached_run(const Case& c, const Path& cache, const Log& log) {
  const Format format{"EFSCACHE", 2, "cache entry"};
  const std::string name = std::to_string(checksum(run_and_heat_parameters(c))) + ".cache";
  const std::string key =
      std::to_string(run_fingerprint(source_hashes())) + run_and_heat_parameters(c);
  try {
    ArchiveReader in(format, cache.empty() ? "" : read_file(cache / name), name);
    if (in.text() == key) return statistics_in(in, has_heat(c));
  } catch (const BadInput&) {  // there is no sound entry
  }

  log("The unsteady run, for its statistics:");
  const Problem run = averaging_run(c);
  Statistics statistics = empty_statistics(run);
  run_to_end(
      run,
      [&](const State& state, double dt) { statistics.add(state, dt, run.spin_up * run.period); },
      log);

  ArchiveWriter out(format);
  out.text(key);
  write_statistics(out, statistics);
  try {
    if (!cache.empty()) write_files(cache, {{name, out.finish()}});
  } catch (const WriteError& failure) {
    log(std::string("Not cached: ") + failure.what());
  }
  return statistics;
}

/// Makes use of a standing wave's symmetry, and says how the statistics will be read.
Statistics prepared_statistics(const Setup& c, Statistics found, double duration, const Log& log) {
  found = with_wave_symmetry(c, std::move(found), duration);
  if (found.wave_symmetry) {
    log("note: the ripple has oscillated as a standing wave, so its statistics are averaged with "
        "their copy half a wavelength on");
  }
  if (c->true_line != LineKind::area && !found.blocks.empty() &&
      has_mean_column(c, Averages(found))) {
    log("note: the mean flow has a column, so its true line is that of equal area");
  }
  return found;
}

}  // namespace

State run_to_end(const Problem& c, const StepObserver& after_step, const Log& log) {
  const auto progress = run_progress(log, 0, c.end_time);
  VofSolver solver(c);
  while (!solver.finished()) {
    stop_if_interrupted();
    const double dt = solver.step();
    if (after_step) after_step(solver.state(), dt);
    progress(solver.state().time);
  }
  return solver.state();
}

void UnsteadyRuns::check(const Setup& c) {
  if (c.typed().statistics.empty()) {
    check_unsteady(averaging_run(c.typed()));
  } else if (statistics(c).blocks.empty()) {
    throw BadInput(c.typed().statistics + ": the statistics cover no time at all");
  }
}

const Statistics& UnsteadyRuns::statistics(const Setup& c) {
  return done.get(run_parameters(c.typed()), [this, c] {
    const std::string& file = c.typed().statistics;
    const bool from_table = !file.empty() && is_table(file);
    Statistics found = file.empty() ? cached_run(without_heat(c.typed()), cache, log)
                       : from_table ? read_statistics_table(c.typed(), file, log)
                                    : read_statistics(c.typed(), file);
    // A table does not say how long its run was, so the case must.
    const double duration = from_table ? c->end_time : found.duration();
    return prepared_statistics(c, std::move(found), duration, log);
  });
}

const Statistics& UnsteadyRuns::statistics_with_heat(const Setup& c) {
  if (!has_heat(c.typed())) return statistics(c);
  return done.get(run_and_heat_parameters(c.typed()), [this, c] {
    const std::string& file = c.typed().statistics;
    if (!file.empty()) return is_table(file) ? statistics(c) : read_statistics(c.typed(), file);
    Statistics found = cached_run(c.typed(), cache, log);
    done.get(run_parameters(c.typed()),
             [&] { return prepared_statistics(c, found, found.duration(), log); });
    return found;
  });
}

std::string run_parameters(const Case& c) {
  return case_text(c, {Group::physics, Group::grid}) +
         (c.statistics.empty() ? "" : c.statistics + c.columns + c.table_unit) +
         exact_text(averaging_run(c).end_time);
}

std::uint64_t run_fingerprint(const std::map<std::string, std::string>& sources) {
  std::string hashes;
  for (const std::string prefix : {"numerics/types", "numerics/disc_area", "paper/2a_unsteady/",
                                   "paper/2b_averaging/statistics", "paper/3_model/",
                                   "io/case/resolve", "study/unsteady/unsteady_runs"}) {
    const std::size_t before = hashes.size();
    for (const auto& [path, hash] : sources) hashes += path.starts_with(prefix) ? hash : "";
    if (hashes.size() == before)
      throw std::logic_error("the cache watches src/" + prefix + ", which has moved");
  }
  return checksum(hashes);
}

}  // namespace efs
