#include "study/unsteady/simulation.hpp"

#include "base/interrupt.hpp"
#include "io/plot/pictures.hpp"
#include "io/plot/temperature_bands.hpp"
#include "io/results/mean_files.hpp"
#include "io/results/mean_heat_file.hpp"
#include "io/results/own_files.hpp"
#include "io/results/vtk.hpp"
#include "paper/2a_unsteady/vof_solver.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"
#include "study/measures/mean_pool.hpp"
#include "study/score/flow_error.hpp"

namespace efs {
namespace {

bool has_impact(const Problem& c) { return !c.liquid_discs.empty() && c.depth > 0; }

bool has_mean_surface(const Problem& c, const Run& run) {
  return !run.statistics.blocks.empty() && (c.drops || c.ripple_amplitude != 0);
}

Statistics for_mean_surface(const Problem& c, const Run& run) {
  return with_wave_symmetry(c, run.statistics, run.statistics.duration());
}

/// Snapshots take the first step at or after their time, so they do not change the steps.
void write_snapshot_if_due(const Problem& c, const Path& folder, const State& state,
                           std::vector<double>& times) {
  const auto interval_of = [&](double t) { return std::floor(t / c.snapshot_interval + 1e-6); };
  if (!times.empty() && interval_of(state.time) <= interval_of(times.back())) return;
  Panel panel = box_panel(c, "t = " + short_text(state.time), 480);
  draw_state(panel, case_grid(c), state);
  Files files;  // a braced list would copy them
  files[frame_name(count(times)) + ".svg"] =
      svg_document({has_heat(c) ? "The liquid's temperature" : "The liquid, F = 1", {panel}});
  files[frame_name(count(times)) + ".vtk"] = vtk_bytes(case_grid(c), state);
  write_files(folder, files);
  times.push_back(state.time);
}

/// What it takes to go on from here.
Files checkpoint_files(const Setup& c, Run& run, SeriesFile& series, Files files) {
  run.series_bytes = series.flush();
  Table frames;
  for (const double time : run.snapshot_times) {
    frames.push_back({{"name", frame_name(count(frames)) + ".vtk"}, {"time", time}});
  }
  files["flow.vtk.series"] = Record{{"file-series-version", "1.0"}, {"files", frames}}.json();
  files["checkpoint.bin"] = checkpoint_bytes(c.typed(), run);
  return files;
}

void write_last_files(const Setup& c, const Path& folder, Run& run, SeriesFile& series,
                      const Files& beside) {
  Files files = checkpoint_files(c, run, series, beside);
  files["statistics.bin"] = statistics_bytes(c.typed(), run.statistics);
  if (!run.statistics.blocks.empty()) {
    const Averages averages(run.statistics);
    files["statistics.csv"] = statistics_csv(averages);
    files["statistics.vtk"] = vtk_bytes(averages);
    if (averages.has_temperature()) files["mean-heat.csv"] = mean_heat_csv(averages);
  }
  if (has_mean_surface(c, run)) {
    const Statistics statistics = for_mean_surface(c, run);
    files["mean-surface.csv"] = mean_surface_csv(c, statistics);
    const FlowSamples flow = flow_samples(Averages(statistics));
    if (has_liquid_flow(flow)) files["mean-flow.csv"] = mean_flow_csv(flow);
  }
  write_own_files(folder, files);
  series.finish();
  // What this run has not replaced is left from an earlier one.
  remove_frames(folder, count(run.snapshot_times));
  for (const char* name :
       {"statistics.csv", "statistics.vtk", "mean-surface.csv", "mean-flow.csv", "mean-heat.csv"}) {
    if (!files.contains(name)) remove_own_file(folder, name);
  }
}

/// One step. If it fails, `kept` becomes the state before it. A copy at every step would take 3 %
/// of a run, so `kept` lags behind, and the steps since then are repeated, which gives the same
/// bits.
double step_or_keep_last(const Problem& c, VofSolver& solver, State& kept) {
  constexpr int steps_between_copies = 32;
  const std::int64_t good_steps = solver.state().steps;
  if (good_steps >= kept.steps + steps_between_copies) kept = solver.state();
  try {
    return solver.step();
  } catch (const Failure&) {
    VofSolver again(c, kept);
    while (again.state().steps < good_steps) again.step();
    kept = again.state();
    throw;
  }
}

}  // namespace

void track_extremes(const Problem& c, const State& state, const Diagnostics& diagnostics,
                    Run& run) {
  run.max_rise_velocity = std::max(run.max_rise_velocity, diagnostics.gas_velocity);
  if (has_impact(c) && state.steps % 8 == 0) {  // the search costs a tenth of a step
    run.lowest_surface = std::min(run.lowest_surface, open_surface_height(case_grid(c), state.F));
  }
}

Run new_run(const Problem& c) {
  return {.state = initial_state(c), .statistics = empty_statistics(c), .lowest_surface = c.depth};
}

std::string simulate(const Setup& c, const Path& folder, Run& run, const Log& log,
                     const std::function<bool()>& stop, const Files& beside) {
  SeriesFile series(folder, c, run);
  const auto record = [&](const State& state) {
    const Diagnostics d = diagnose(c, state);
    track_extremes(c, state, d, run);
    series.add(state, d);
    write_snapshot_if_due(c, folder, state, run.snapshot_times);
  };
  const auto progress = run_progress(log, run.state.time, c->end_time);
  std::string cause;
  try {
    VofSolver solver = run.state.next_time > 0 ? VofSolver(c, run.state) : VofSolver(c);
    const State& state = solver.state();
    run.state = state;
    if (run.snapshot_times.empty()) record(state);
    for (Stopwatch since_checkpoint; !solver.finished();) {  // the solver bounds its steps
      if (stop()) {
        run.state = state;
        throw Interrupted();
      }
      const double dt = step_or_keep_last(c, solver, run.state);
      run.statistics.add(state, dt, c->spin_up * c->period);
      record(state);
      progress(state.time);
      if (since_checkpoint.seconds() <= c->checkpoint_seconds) continue;
      run.state = state;
      write_own_files(folder, checkpoint_files(c, run, series, beside));
      since_checkpoint = {};
    }
    run.state = state;
  } catch (const Interrupted&) {
    cause = "interrupted at t = " + short_text(run.state.time) +
            "; add --resume to the same command, in place of any --resume-from, to go on";
  } catch (const Failure& failure) {
    cause = failure.what();
  }
  write_last_files(c, folder, run, series, beside);
  return cause;
}

Record run_summary(const Problem& c, const Run& run) {
  const Diagnostics d = diagnose(c, run.state);
  Record record{{"steps", run.state.steps},
                {"time", run.state.time},
                {"volume", d.volume},
                {"volume_drift", d.volume_drift},
                {"entered", run.state.entered},
                {"drained", run.state.drained},
                {"max_speed", d.max_speed},
                {"averaged_from", run.statistics.start},
                {"averaged_over", run.statistics.duration()}};
  if (!c.gas_discs.empty() || !c.gas_rectangles.empty())
    record.add({{"centroid_height", d.gas_height}, {"max_rise_velocity", run.max_rise_velocity}});
  if (has_impact(c)) record.add("crater_depth", c.depth - run.lowest_surface);
  if (has_heat(c)) {
    record.add({{"mean_temperature", d.mean_temperature},
                {"heat", d.heat},
                {"heat_initial", run.state.initial_heat},
                {"heat_entered", run.state.entered},
                {"heat_drained", run.state.heat_drained},
                {"heat_conducted", run.state.heat_conducted},
                {"heat_drift", d.heat_drift}});
  }
  if (is_standing_wave(c)) record.add("wave_symmetry", for_mean_surface(c, run).wave_symmetry);
  if (c.drops && has_mean_surface(c, run)) {  // both are small if the flow repeats
    record.add({{"surface_standard_error", mean_surface(c, run.statistics).error.mean()},
                {"flow_standard_error", flow_standard_error(run.statistics)}});
  }
  return record;
}

Record run_measures(const Problem& c, const Run& run, const std::vector<Probe>& probes,
                    const Log& warn) {
  if (!has_mean_surface(c, run)) {
    if (!probes.empty()) warn("--probe has no effect, since this run has no mean surface");
    return {};
  }
  const Statistics statistics = for_mean_surface(c, run);
  if (!probes.empty())
    warn(probes_in_the_gas({Curve{mean_surface(c, statistics).points()}}, probes));
  const auto [values, errors] = mean_measures(c, statistics, probes);
  return {{"measures", Value::object(values.record())},
          {"measure_standard_errors", Value::object(errors.record())}};
}

}  // namespace efs
