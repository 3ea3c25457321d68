#include "runs/simulation.hpp"

#include <algorithm>
#include <utility>

#include "efs/errors.hpp"
#include "io/input/keys.hpp"
#include "io/output/statistics_table.hpp"
#include "io/output/vtk.hpp"
#include "io/plot/pictures.hpp"
#include "io/plot/plot.hpp"
#include "numerics/interrupt.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"
#include "runs/run_folder.hpp"

namespace efs {
namespace {

bool has_bubble(const Case& c) { return !c.gas_discs.empty() || !c.gas_rectangles.empty(); }
bool has_mean_surface(const Case& c) { return c.drops || c.ripple_amplitude != 0; }
bool has_impact(const Case& c) { return !c.liquid_discs.empty() && c.depth > 0; }

Statistics for_mean_surface(const Case& c, const Run& run) {
  return with_wave_symmetry(c, run.statistics, run.statistics.duration());
}

}  // namespace

void track_extremes(const Case& c, const Diagnostics& diagnostics, Run& run) {
  run.max_rise_velocity = std::max(run.max_rise_velocity, diagnostics.gas_velocity);
  if (has_impact(c) && run.state.steps % 8 == 0) {  // the search costs a tenth of a step
    run.lowest_surface =
        std::min(run.lowest_surface, open_surface_height(case_grid(c), run.state.F));
  }
}

Simulation::Simulation(Case c, Path folder, std::optional<Run> resumed)
    : case_(std::move(c)),
      folder_(std::move(folder)),
      grid_(case_grid(case_)),
      run_(resumed ? std::move(*resumed)
                   : Run{.state = initial_state(case_),
                         .statistics = empty_statistics(case_),
                         .lowest_surface = case_.depth}),
      series_(folder_, case_, run_) {}

std::string Simulation::run(const Log& log, const std::function<bool()>& stop) {
  std::string cause;
  try {
    advance(log, stop);
  } catch (const Interrupted&) {
    cause = "interrupted at t = " + short_text(run_.state.time) +
            "; add --resume to the same command to go on";
  } catch (const Failure& failure) {
    cause = failure.what();
  }
  write_checkpoint(true);
  return cause;
}

/// `run_` takes each state only when its step has succeeded. Throws Failure on an early end.
void Simulation::advance(const Log& log, const std::function<bool()>& stop) {
  RunProgress progress(log, run_.state.time, end_time(case_));
  Stopwatch since_checkpoint;
  VofSolver solver = run_.state.next_time > 0 ? VofSolver(case_, run_.state) : VofSolver(case_);
  run_.state = solver.state();
  if (run_.snapshot_times.empty()) record();

  while (!solver.finished()) {  // the solver bounds its steps
    if (stop()) throw Interrupted();
    const double dt = solver.step();
    run_.state = solver.state();
    run_.statistics.add(run_.state, dt, case_.spin_up * case_.period);
    record();
    progress.update(run_.state.time);
    if (since_checkpoint.seconds() > case_.checkpoint_seconds) {
      write_checkpoint(false);
      since_checkpoint = {};
    }
  }
}

void Simulation::record() {
  const State& state = run_.state;
  const Diagnostics d = diagnose(grid_, scaled_physics(case_), state);
  track_extremes(case_, d, run_);

  series_.add(state, d);

  // Snapshots take the first step at or after their time, so they do not change the steps.
  const auto interval_of = [&](double t) {
    return std::floor(t / snapshot_interval(case_) + 1e-6);
  };
  if (run_.snapshot_times.empty() ||
      interval_of(state.time) > interval_of(run_.snapshot_times.back())) {
    write_snapshot();
  }
}

void Simulation::write_snapshot() {
  Panel panel = box_panel(case_, "t = " + short_text(run_.state.time), 480);
  draw_liquid(panel, grid_, run_.state.F);
  const std::string name = frame_name(count(run_.snapshot_times));
  Files files;  // a braced list would copy them
  files[name + ".svg"] = svg_document({"The liquid, F = 1", {panel}});
  files[name + ".vtk"] = vtk_bytes(grid_, run_.state);
  write_files(folder_, files);
  run_.snapshot_times.push_back(run_.state.time);
}

void Simulation::write_checkpoint(bool last) {
  series_.flush();
  run_.series_bytes = series_.bytes();
  Table frames;
  for (const double time : run_.snapshot_times) {
    frames.push_back({{"name", frame_name(count(frames)) + ".vtk"}, {"time", time}});
  }
  Files files{
      {"case.toml", case_text(case_)},
      {"flow.vtk.series", Record{{"file-series-version", "1.0"}, {"files", frames}}.json()}};
  files["checkpoint.bin"] = checkpoint_bytes(case_, run_);
  if (last) files["statistics.bin"] = statistics_bytes(case_, run_.statistics);
  if (last && !run_.statistics.blocks.empty()) {
    const Averages averages(run_.statistics);
    files["statistics.csv"] = statistics_csv(averages);
    files["statistics.vtk"] = vtk_bytes(averages);
    if (has_mean_surface(case_))
      files["mean-surface.csv"] = mean_surface_csv(case_, for_mean_surface(case_, run_));
  }
  write_files(folder_, files);
  if (!last) return;

  series_.finish();
  // What this run has not replaced is left from an earlier one.
  remove_frames(folder_, count(frames));
  for (const char* name : {"statistics.csv", "statistics.vtk", "mean-surface.csv"}) {
    if (!files.contains(name)) remove(folder_ / name);
  }
}

Record Simulation::summary() const {
  const Diagnostics d = diagnose(grid_, scaled_physics(case_), run_.state);
  Record record{{"steps", run_.state.steps},
                {"time", run_.state.time},
                {"volume", d.volume},
                {"volume_drift", d.volume_drift},
                {"entered", run_.state.entered},
                {"drained", run_.state.drained},
                {"max_speed", d.max_speed},
                {"averaged_from", run_.statistics.start},
                {"averaged_over", run_.statistics.duration()}};
  if (has_bubble(case_)) {
    record.add({{"centroid_height", d.gas_height}, {"max_rise_velocity", run_.max_rise_velocity}});
  }
  if (has_impact(case_)) record.add("crater_depth", case_.depth - run_.lowest_surface);
  if (is_standing_wave(case_)) {
    record.add("wave_symmetry", for_mean_surface(case_, run_).wave_symmetry);
  }
  return record;
}

}  // namespace efs
