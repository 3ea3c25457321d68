// Our two solvers on one flow with inflow. A stream makes the paper's column real, and a viscous
// liquid needs no eddy viscosity, so the steady surface must be the unsteady run's mean.
#include "io/plot/pictures.hpp"
#include "runs/surface_measures.hpp"
#include "runs/workbench.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

void check_one_stream(const Case& c, const std::string& name, double tolerance, Report& report) {
  Workbench bench(built_in_closures(), "", 1, [](const std::string&) {});
  const Curve run{mean_surface(c, bench.runs.statistics(c)).points()};
  const Curve steady = steady_curve(bench.problem(c));
  report.checks.push_back({name + ": mean distance between the surfaces",
                           distance_between(run, steady).mean, 0, tolerance, "the unsteady run"});
  Panel panel = column_panel(c, name, {{run}, {steady}});
  draw_named(panel, both_sides({run}), "true line").label = "unsteady run";
  draw_named(panel, both_sides({steady}), "none").label = "steady, with no closure";
  report.panels.push_back(panel);
}

}  // namespace

Report stream_surface(bool quick) {
  Case drops = benchmark_case("stream");
  drops.method = "gauss-newton";
  drops.periods = 3;
  if (quick) {
    drops.cells = 48;
    drops.triangles = 1000;
  }
  Case jet = drops;
  jet.stream_half_width = jet.radius;
  jet.speed = 0.4;
  jet.depth = 2.8;
  Report report;
  check_one_stream(jet, "A straight jet", 0.01, report);
  check_one_stream(drops, "Drops on a stream", 0.015, report);
  return report;
}

}  // namespace efs
