// Unsteady benchmarks in which the interface travels far.
#include "paper/2b_averaging/averages.hpp"
#include "paper/4_closure/pulse_model.hpp"
#include "study/unsteady/simulation.hpp"
#include "study/unsteady/unsteady_runs.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

Panel liquid_panel(const Case& c, const Field& F, const std::string& title) {
  Panel panel = box_panel(c, title, 290);
  draw_liquid(panel, case_grid(resolved(c)), F);
  return panel;
}

/// The relative L¹ distance from (30) of ⟨F⟩ in the top row of cells. Without gravity Assumption 4
/// holds there.
double distance_from_eq30(Case c, int cells, Panel& panel) {
  c.gravity = 0;
  c.cells = cells;
  c.end_time = 4 * c.radius / c.speed;  // the row is dry for the rest of the period
  const Grid grid = case_grid(resolved(c));
  UnsteadyRuns runs;
  const DropTrain drops{c.radius, c.period, c.speed};
  const Vector ours =
      Averages(runs.statistics(Setup(c))).mean(Moment::F).col(grid.ny - 1) * *c.end_time / c.period;
  const Vector x = Vector::LinSpaced(grid.nx, grid.x(0.5), grid.x(grid.nx - 0.5));
  const Vector exact = x.unaryExpr([&](double centre) {
    const Vector within =
        Vector::LinSpaced(200, centre - 0.4975 * grid.hx, centre + 0.4975 * grid.hx);
    return within.unaryExpr([&](double at) { return mean_indicator(drops, at); }).mean();
  });
  if (cells == 200) panel.line(x, exact, style_of("exact"), "exact, (30)");
  panel.line(x, ours, series_stroke(cells / 100), std::to_string(cells) + " cells");
  return (ours - exact).lpNorm<1>() / exact.sum();
}

}  // namespace

Report drop_train(bool quick) {
  Case c = benchmark_case("base");
  Panel under_lid{"Under the lid, without gravity",
                  {"x", Units(Case{}).length, Interval{-0.4, 0.4}},
                  {"⟨F⟩", no_unit}};
  Report report;
  for (const auto& [cells, tolerance] : {std::pair(100, 0.03), {200, 0.015}}) {
    report.checks.push_back({"⟨F⟩ under the lid: error, " + std::to_string(cells) + " cells",
                             distance_from_eq30(c, cells, under_lid), 0, tolerance, "(30)"});
  }
  if (quick) {
    c.cells = 50;
    c.periods = 5;
  }
  const double drop_area = pi * square(c.radius);
  double inflow_error = 0;
  double gain = 0;
  double before = 0;
  const Series drift = measure_run(c, [&](const Grid&, const State& state) {
    const Diagnostics d = diagnose(resolved(c), state);
    if (std::fmod(state.time, c.period) == 0) {
      inflow_error = std::max(inflow_error, std::abs((state.entered - before) / drop_area - 1));
      gain = std::max(gain, std::abs(d.volume / state.initial_volume - 1));
      before = state.entered;
    }
    return std::abs(d.volume_drift);
  });
  report.checks.push_back({"drops that entered", before / drop_area, c.periods, 1e-8, "exact"});
  report.checks.push_back({"a period's inflow over πr², less 1", inflow_error, 0, 1e-11, "exact"});
  report.checks.push_back({"largest volume drift", drift.values.maxCoeff(), 0, 1e-6, "exact"});
  report.checks.push_back(
      {"largest change of the pool after whole periods", gain, 0, 1e-3, "exact"});
  report.panels = {under_lid,
                   liquid_panel(c, drift.last.F, "After " + short_text(c.periods) + " periods")};
  return report;
}

Report rising_bubble(bool quick) {
  Case c = benchmark_case("bubble");
  if (quick) c.cells /= 2;
  const Series velocity = measure_run(c, &Diagnostics::gas_velocity);
  const Diagnostics last = diagnose(resolved(c), velocity.last);
  const std::string source = "Hysing et al. (2009)";
  Panel rise{"", {"t", Units(c).time}, {"rise velocity", Units(c).speed}};
  rise.line(velocity.times, velocity.values, series_stroke(0), "efs");
  rise.lines({Point(0.9213, 0.2417)}, only_markers(2), "peak, " + source);
  Panel shape = liquid_panel(c, velocity.last.F, "t = 3");
  shape.lines({Point(0, 1.081)}, only_markers(2), "centroid, " + source);
  const double slack = quick ? 4 : 1;  // second order
  return {{{"centroid height at t = 3", last.gas_height, 1.081, 0.003 * slack, source},
           {"peak rise velocity", velocity.values.maxCoeff(), 0.2417, 0.0012 * slack, source},
           {"volume drift", last.volume_drift, 0, 1e-7, "exact"}},
          {rise, shape}};
}

Report drop_impact(bool quick) {
  Case c = benchmark_case("impact");
  if (quick) c.end_time = 0.045;  // the crater is deepest before this
  Run run = new_run(resolved(c));
  State deepest = run.state;
  const Series drift = measure_run(c, [&](const Grid&, const State& state) {
    const Diagnostics d = diagnose(resolved(c), state);
    const double lowest_before = run.lowest_surface;
    track_extremes(resolved(c), state, d, run);
    if (run.lowest_surface < lowest_before) deepest = state;
    return d.volume_drift;
  });
  Panel panel =
      liquid_panel(c, deepest.F, "The deepest crater, t = " + short_text(deepest.time, 3) + " s");
  panel.width = 480;
  const auto level = [&](double y) { return polyline({{-c.width, y}, {c.width, y}}); };
  panel.lines({level(c.depth - 3.8e-3), level(c.depth - 4.9e-3)}, series_stroke(2),
              "the band of other solvers");
  return {{{"crater depth in mm", 1e3 * (c.depth - run.lowest_surface), 4.35, 0.55,
            "interFoam, Gerris, Basilisk"},
           {"volume drift", drift.values.tail(1)[0], 0, 1e-7, "exact"}},
          {panel}};
}

// H. Faxén, Proc. Roy. Swedish Acad. Eng. Sci. 187 (1946): the drag of a rigid disc in a channel.
Report sinking_disc(bool /*quick*/) {
  Case c = benchmark_case("sinking-disc");
  const Physics physics = scaled_physics(c);
  const double radius = c.liquid_discs[0][2];
  const double k = 2 * radius / c.width;
  const double faxen =
      physics.density_jump() * physics.gravity * square(radius) / (4 * physics.gas.viscosity) *
      (-std::log(k) - 0.9157 + 1.7244 * k * k - 1.7302 * std::pow(k, 4) + 2.4056 * std::pow(k, 6));

  Report report{.panels = {{"", {"t", Units(c).time}, {"speed over Faxén's", no_unit}}}};
  for (const bool is_harmonic : {true, false}) {
    c.viscosity_mean = is_harmonic ? ViscosityMean::harmonic : ViscosityMean::arithmetic;
    const std::string mean = is_harmonic ? "harmonic" : "arithmetic";
    const Series speed = measure_run(c, [&](const Grid& grid, const State& state) {
      const auto F = grid.interior(state.F);
      return -(F * centred(grid, state.velocity, 1)).sum() / F.sum() / faxen;
    });
    report.checks.push_back({"speed over Faxén's, " + mean + " mean", speed.values.tail(1)[0], 1,
                             is_harmonic ? 0.08 : infinity, "Faxén (1946)"});
    report.panels[0].line(speed.times, speed.values, series_stroke(count(report.checks)),
                          mean + " mean");
  }
  return report;
}

}  // namespace efs
