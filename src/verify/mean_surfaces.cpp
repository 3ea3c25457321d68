// Benchmarks of the whole method: the steady surface against the mean of an unsteady run.
#include "paper/2b_averaging/beyond/standing_wave.hpp"
#include "study/score/flow_error.hpp"
#include "study/score/surface_error.hpp"
#include "study/steady/surface_measures.hpp"
#include "study/steady/workbench.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

/// The Reynolds stress -⟨v'v'⟩ of the potential flow. The mean surface is not where the moving one
/// is, and the liquid between them exerts the traction along it.
Closure exact_closure(const StandingWave& wave, double depth) {
  const double k = wave.k;
  const double mean_square = square(wave.a * wave.omega) / 2;  // of v, at a crest
  const auto stress = [=](Vec x, Tensor /*strain*/) {
    const Real u = -sin(k * x.x) * cosh(k * x.y) / sinh(k * depth);
    const Real v = cos(k * x.x) * sinh(k * x.y) / sinh(k * depth);
    return -mean_square * Tensor{u * u, u * v, v * v};
  };
  const auto traction = [=](const SurfacePoint& p) {
    return mean_square * sin(2 * k * p.x.x) / (2 * tanh(k * depth)) * p.t;
  };
  return {.traction = traction, .stress = stress};
}

/// The amplitude of cos 2kx in a line from the axis to the wall.
double second_harmonic(const Problem& c, double k, const Points& line) {
  const Eigen::ArrayXd dx = Curve{Point(1, 0).asDiagonal() * line}.node_lengths();
  const Eigen::ArrayXd wave = (2 * k * line.row(0)).array().cos();
  return (dx * wave * (line.row(1).transpose().array() - c.depth)).sum() /
         (dx * wave.square()).sum();
}

void check_one_depth(const Case& wave_case, const std::string& water, Report& report) {
  Workbench bench(built_in_closures());
  const Setup c = bench.setup(wave_case);
  const Statistics& statistics = bench.runs.statistics(c);
  const StandingWave wave(c, Averages(statistics));
  const auto check = [&](const std::string& what, const Points& line, double ratio,
                         double tolerance) {
    report.checks.push_back({water + ": " + what + " over the theory",
                             second_harmonic(c, wave.k, line) / wave.mean_amplitude(), ratio,
                             tolerance, "second-order theory"});
  };
  const Points run = mean_surface(c, statistics).points();
  const Points by_load = steady_curve(bench.problem(bench.with_closure(c, "data-load"))).points;
  ShapeProblem exact{c, exact_closure(wave, c->depth)};
  exact.parameters.triangles *= 4;  // the default mesh alone is 0.3 % off
  const Points by_data = steady_curve(bench.problem(c)).points;
  Case flipped = c.typed();
  flipped.closure_sign = ClosureSign::eq26f;
  const Points other_sign = steady_curve(bench.problem(bench.setup(flipped))).points;

  // Of the load a²ω² (1 + coth² kh)/8, the paper's b is a²ω²/4. The rest acts in the bulk.
  const double share_of_b = 2 / (1 + 1 / square(std::tanh(wave.k * c->depth)));
  check("the unsteady run", run, 1, 0.05);
  check("the exact stress", steady_curve(exact).points, 1, 0.005);
  check("data-load", by_load, 1, 0.05);
  check("data", by_data, share_of_b, 0.05);
  check("data with the sign of (26f)", other_sign, -share_of_b, 0.05);

  Panel panel{"In " + water + " water, kH = " + short_text(wave.k * c->depth, 2),
              {"x", Units(c).length},
              {"mean surface η / its amplitude in theory", no_unit, Interval{-1.2, 1.2}}};
  panel.height = 400;
  const auto draw = [&](Points line, const Stroke& stroke, const std::string& label) {
    line.row(1) = (line.row(1).array() - c->depth) / wave.mean_amplitude();
    panel.lines({line}, stroke, label);
  };
  draw(wave.mean_line(c), {"#cccccc", 11}, "theory");
  draw(by_data, {style_of("data").colour, 3}, "steady, with the measured b");
  draw(other_sign, {"#d55e00", 2, "8 5"}, "b with the sign of (26f)");
  draw(by_load, {"#000000", 1.4, "2 3"}, "b and the bulk's stress");
  draw(run, {.width = 0, .marker = Marker::circle}, "unsteady run");
  report.panels.push_back(panel);
}

void check_one_stream(const Case& stream, const std::string& name, double tolerance,
                      Report& report) {
  constexpr double flow_tolerance = 0.1;  // no flow at all has the error 1
  Workbench bench(built_in_closures());
  const Setup c = bench.setup(stream);
  const Statistics& statistics = bench.runs.statistics(c);
  const Curve run{mean_surface(c, statistics).points()};
  const Result result = bench.solve(c);
  if (!result.converged()) throw Failure(result.ending.cause);
  const Curve& steady = result.surface[0];
  report.checks.push_back({name + ": mean distance between the surfaces",
                           error_against_run(c, statistics, result.surface).mean(), 0, tolerance,
                           "the unsteady run"});
  report.checks.push_back({name + ": flow error",
                           TrueFlow(flow_samples(Averages(statistics))).error_of(*result.flow), 0,
                           flow_tolerance, "the unsteady run"});
  Panel panel = column_panel(c, name, {{run}, {steady}});
  panel.lines(both_sides({run}), style_of("pale true line"), "unsteady run").name = "true line";
  draw_named(panel, both_sides({steady}), "none").label = "steady, with no closure";
  report.panels.push_back(panel);
}

}  // namespace

// On a standing wave, the unsteady run, its averages, the closures and the steady solver can each
// be held against the exact mean surface.
Report wave_surface(bool quick) {
  Case c = benchmark_case("standing-wave");
  c.method = Method::gauss_newton;
  if (quick) c.cells = 64;
  Report report;
  for (const auto& [water, depth] : {std::pair("deep", c.depth), {"shallow", 0.6}}) {
    c.depth = depth;
    c.period = 2 * pi / StandingWave(resolved(c)).omega;
    check_one_depth(c, water, report);
  }
  return report;
}

// Our two solvers on one flow with inflow. A stream makes the paper's column real, and a viscous
// liquid needs no eddy viscosity, so the steady surface must be the unsteady run's mean.
Report stream_surface(bool quick) {
  Case drops = benchmark_case("stream");
  drops.method = Method::gauss_newton;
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
