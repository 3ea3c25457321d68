#include "studies/unsteady_runs.hpp"

#include "archive/run_files.hpp"
#include "efs/errors.hpp"
#include "input/checks.hpp"
#include "input/keys.hpp"
#include "output/statistics_table.hpp"
#include "unsteady/vof_solver.hpp"

namespace efs {
namespace {

/// The run behind the case's statistics.
Case averaging_run(Case c) {
  c.end_time = c.end_time.value_or((c.spin_up + c.periods) * c.period);
  c.snapshot_interval = c.end_time;
  return c;
}

}  // namespace

void UnsteadyRuns::check(const Case& c) {
  if (c.statistics.empty()) {
    check_unsteady(averaging_run(c));
  } else if (statistics(c).blocks.empty()) {
    throw BadInput(c.statistics + ": the statistics cover no time at all");
  }
}

CacheKey UnsteadyRuns::key(const Case& c) {
  return {case_text(c, {Group::physics, Group::grid}) + c.statistics +
              exact_text(end_time(averaging_run(c))),
          code_of({"numerics/types", "numerics/disc_area", "model/", "unsteady/",
                   "averaging/statistics", "studies/unsteady_runs"})};
}

const Statistics& UnsteadyRuns::statistics(const Case& c) {
  return done_.get(key(c).parameters, [this, c] {
    if (c.statistics.empty()) return run(c);
    return is_table(c.statistics) ? read_statistics_table(c, c.statistics)
                                  : read_statistics(c, c.statistics);
  });
}

Statistics UnsteadyRuns::run(const Case& c) const {
  const Case whole = averaging_run(c);
  Statistics statistics = empty_statistics(whole);
  if (cache_.load(key(c), [&](ArchiveReader& in) { statistics = statistics_in(in); })) {
    return statistics;
  }
  cache_.log("The unsteady run, for its statistics:");
  RunProgress progress(cache_.log, 0, end_time(whole));
  for (VofSolver solver(whole); !solver.finished();) {
    const double dt = solver.step();
    statistics.add(solver.state(), dt, whole.spin_up * whole.period);
    progress.update(solver.state().time);
  }
  cache_.store(key(c), [&](ArchiveWriter& out) { write_statistics(out, statistics); });
  return statistics;
}

}  // namespace efs
