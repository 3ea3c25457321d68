#include "study/unsteady_runs.hpp"

#include "base/build_info.hpp"
#include "io/case/checks.hpp"
#include "io/case/keys.hpp"
#include "io/results/run_files.hpp"
#include "io/tables/statistics_table.hpp"
#include "paper/2a_unsteady/vof_solver.hpp"
#include "paper/2b_averaging/beyond/mean_flow.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"

namespace efs {
namespace {

/// The run behind the case's statistics.
Case averaging_run(Case c) {
  c.end_time = c.end_time.value_or((c.spin_up + c.periods) * c.period);
  c.snapshot_interval = c.end_time;
  return c;
}

/// A cache entry that is missing, stale or damaged is computed again, and then replaced.
Statistics cached_run(const Case& c, const Path& cache, const Log& log) {
  const Format format{"EFSCACHE", 2, "cache entry"};
  const std::string name = std::to_string(checksum(run_parameters(c))) + ".cache";
  const std::string key = std::to_string(run_fingerprint(source_hashes())) + run_parameters(c);
  try {
    ArchiveReader in(format, cache.empty() ? "" : read_file(cache / name), name);
    if (in.text() == key) return statistics_in(in);
  } catch (const BadInput&) {  // there is no sound entry
  }

  log("The unsteady run, for its statistics:");
  Statistics statistics = empty_statistics(c);
  const auto progress = run_progress(log, 0, end_time(c));
  for (VofSolver solver(c); !solver.finished();) {
    const double dt = solver.step();
    statistics.add(solver.state(), dt, c.spin_up * c.period);
    progress(solver.state().time);
  }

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

}  // namespace

void UnsteadyRuns::check(const Case& c) {
  if (c.statistics.empty()) {
    check_unsteady(averaging_run(c));
  } else if (statistics(c).blocks.empty()) {
    throw BadInput(c.statistics + ": the statistics cover no time at all");
  }
}

const Statistics& UnsteadyRuns::statistics(const Case& c) {
  return done.get(run_parameters(c), [this, c] {
    const Case run = averaging_run(c);
    const bool from_table = !c.statistics.empty() && is_table(c.statistics);
    Statistics found = c.statistics.empty() ? cached_run(run, cache, log)
                       : from_table         ? read_statistics_table(c, c.statistics, log)
                                            : read_statistics(c, c.statistics);
    // A table does not say how long its run was, so the case must.
    const double duration =
        from_table ? c.end_time.value_or(c.periods * c.period) : found.duration();
    found = with_wave_symmetry(c, std::move(found), duration);
    if (found.wave_symmetry) {
      log("note: the ripple has oscillated as a standing wave, so its statistics are averaged with "
          "their copy half a wavelength on");
    }
    if (c.true_line != "area" && !found.blocks.empty() && has_mean_column(c, Averages(found))) {
      log("note: the mean flow has a column, so its true line is that of equal area");
    }
    return found;
  });
}

std::string run_parameters(const Case& c) {
  return case_text(c, {Group::physics, Group::grid}) +
         (c.statistics.empty() ? "" : c.statistics + c.columns + c.table_unit) +
         exact_text(end_time(averaging_run(c)));
}

std::uint64_t run_fingerprint(const std::map<std::string, std::string>& sources) {
  std::string hashes;
  for (const std::string prefix :
       {"numerics/types", "numerics/disc_area", "paper/2a_unsteady/",
        "paper/2b_averaging/statistics", "paper/3_model/", "study/unsteady_runs"}) {
    const std::size_t before = hashes.size();
    for (const auto& [path, hash] : sources) hashes += path.starts_with(prefix) ? hash : "";
    if (hashes.size() == before)
      throw std::logic_error("the cache watches src/" + prefix + ", which has moved");
  }
  return checksum(hashes);
}

}  // namespace efs
