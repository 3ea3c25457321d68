#include "studies/workbench.hpp"

#include <algorithm>

#include "input/checks.hpp"
#include "input/keys.hpp"
#include "output/archive.hpp"
#include "output/run_files.hpp"
#include "shape/initial_guess.hpp"
#include "studies/build_info.hpp"
#include "unsteady/vof_solver.hpp"

namespace efs {
namespace {

Format surface_format() { return {"EFSSURFC", 1, "cached surface"}; }

std::string surface_bytes(const std::string& key, const Solution& solution) {
  ArchiveWriter out(surface_format());
  out.text(key);
  out.text(solution.failure);
  out.integer(count(solution.surface));
  for (const Curve& curve : solution.surface) out.array(curve.points);
  out.integer(count(solution.history));
  for (const IterationRecord& record : solution.history) {
    for (const double value :
         {record.cost, record.step, record.neck_half_width, record.eddy_viscosity}) {
      out.number(value);
    }
    out.integer(record.triangles);
    out.integer(record.remeshed ? 1 : 0);
  }
  return out.finish();
}

Solution read_surface(const std::string& key, const Path& path) {
  ArchiveReader in(surface_format(), read_file(path), path.string());
  if (in.text() != key) in.refuse("it is for another case");
  Solution solution;
  solution.failure = in.text();
  for (int c = 0, curves = in.length(); c < curves; ++c) {
    solution.surface.push_back({in.array(), curve_side(c)});
  }
  solution.history.resize(in.length());
  for (int k = 0; k < count(solution.history); ++k) {
    IterationRecord& record = solution.history[k];
    record.iteration = k;
    for (double* value :
         {&record.cost, &record.step, &record.neck_half_width, &record.eddy_viscosity}) {
      *value = in.number();
    }
    record.triangles = in.length();
    record.remeshed = in.length() == 1;
  }
  return solution;
}

Format entry_format() { return {"EFSCACHE", 1, "cached run"}; }

/// The run behind the case's statistics.
Case averaging_run(Case c) {
  c.end_time = c.end_time.value_or((c.spin_up + c.periods) * c.period);
  c.snapshot_interval = c.end_time;
  return c;
}

std::string statistics_key(const Case& c) {
  return case_text(c, {Group::physics, Group::grid}) + c.statistics +
         exact_text(end_time(averaging_run(c)));
}

}  // namespace

Workbench::Workbench(Catalogue closures, Path cache, int threads, Log progress)
    : catalogue(std::move(closures)),
      workers(threads),
      log(std::move(progress)),
      cache_(std::move(cache)) {}

void Workbench::check(const Case& c) {
  check_steady(c);
  const Surface guess = initial_guess(c);
  if (find_closure(catalogue, c.closure).needs_statistics) {
    check_statistics(c);
  } else {
    refuse_net_jump(closure(c), guess);
  }
}

void Workbench::check_statistics(const Case& c) {
  if (c.statistics.empty()) {
    check_unsteady(averaging_run(c));
  } else if (statistics(c).blocks.empty()) {
    throw BadInput(c.statistics + ": the statistics cover no time at all");
  }
}

const Statistics& Workbench::statistics(const Case& c) {
  const std::string key = statistics_key(c);
  return statistics_.get(key, [this, c, key] {
    return c.statistics.empty() ? cached_statistics(c, key) : read_statistics(c, c.statistics);
  });
}

Closure Workbench::closure(const Case& c) {
  const ClosureModel& model = find_closure(catalogue, c.closure);
  return make_closure(
      model, c, model.needs_statistics ? smooth_fields(Averages(statistics(c))) : MeanFields{});
}

const Solution& Workbench::surface(const Case& c) {
  const bool from_data = find_closure(catalogue, c.closure).needs_statistics;
  const std::string key =
      case_text(c, {Group::physics, Group::averaged}) + (from_data ? statistics_key(c) : "");
  return surfaces_.get(key, [this, c, key] { return cached_surface(c, key); });
}

Statistics Workbench::cached_statistics(const Case& c, const std::string& key) {
  try {
    ArchiveReader in(entry_format(), read_file(entry_path(key)), "");
    if (in.text() == source_hash() + key) return statistics_in(in);
  } catch (const BadInput&) {  // missing or damaged
  }
  const Case run = averaging_run(c);
  log("The unsteady run, for its statistics:");
  RunProgress progress(log, 0, end_time(run));
  Statistics statistics = empty_statistics(run);
  for (VofSolver solver(run); !solver.finished();) {
    const double dt = solver.step();
    statistics.add(solver.state(), dt, run.spin_up * run.period);
    progress.update(solver.state().time);
  }
  ArchiveWriter out(entry_format());
  out.text(source_hash() + key);
  write_statistics(out, statistics);
  store(key, out.finish());
  return statistics;
}

Solution Workbench::cached_surface(const Case& c, const std::string& key) {
  // The key cannot tell when a user's own closure, or a statistics file, has changed.
  const bool cacheable = c.statistics.empty() && std::ranges::count(built_in_closures(), c.closure,
                                                                    &ClosureModel::name) > 0;
  try {
    if (cacheable) return read_surface(source_hash() + key, entry_path(key));
  } catch (const BadInput&) {  // missing or damaged
  }
  Solution solution = find_surface(problem(c));
  solution.last.reset();
  log("Surface with closure " + c.closure + ", by " + c.method + ": " +
      (solution.converged() ? std::to_string(solution.iterations()) + " iterations"
                            : solution.failure));
  if (cacheable) store(key, surface_bytes(source_hash() + key, solution));
  return solution;
}

/// A newer program's entry replaces the stale one for the same parameters.
Path Workbench::entry_path(const std::string& key) const {
  return cache_.empty() ? Path() : cache_ / (std::to_string(checksum(key)) + ".cache");
}

void Workbench::store(const std::string& key, const std::string& bytes) const {
  if (cache_.empty()) return;
  try {
    write_files(cache_, {{entry_path(key).filename().string(), bytes}});
  } catch (const WriteError& failure) {
    log(std::string("Not cached: ") + failure.what());
  }
}

Case with_closure(Case c, const std::string& closure) {
  c.closure = closure;
  return c;
}

}  // namespace efs
