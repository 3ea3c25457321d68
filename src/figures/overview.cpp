// Not in the paper: what efs is for, in one picture.

#include "base/build_info.hpp"
#include "figures/figures.hpp"
#include "io/case/keys.hpp"

namespace efs {
namespace {

/// cases/stream.toml, solved as `c` is. Its run is made as coarse and as short as that of `c`.
Case stream_like(const Case& c) {
  Case stream;
  apply_case_file(stream, shipped_files().at("stream.toml"), "stream.toml");
  stream.method = c.method;
  stream.triangles = c.triangles;
  stream.tolerance = c.tolerance;
  if (c.cells >= stream.cells) return stream;
  stream.cells = std::max(c.cells, static_cast<int>(stream.width / stream.stream_half_width));
  stream.spin_up = std::min(stream.spin_up, c.spin_up);
  stream.periods = std::min(stream.periods, c.periods);
  return stream;
}

/// Whether `c` is the base case, but for how finely it is computed.
bool is_base_case(const Case& c) {
  Case base;
  base.method = c.method;
  base.triangles = c.triangles;
  base.tolerance = c.tolerance;
  base.max_iterations = c.max_iterations;
  base.cells = c.cells;
  base.spin_up = c.spin_up;
  base.periods = c.periods;
  return case_text(base) == case_text(c);
}

/// The base case is one that `rain` was fitted to, so we show a test case in its place. Of the six
/// in cases/viscous-test, test5 has the median error of `splash`: the worse of the middle two.
TrueCase median_test_case(Workbench& bench) {
  for (TrueCase& one :
       read_truth({.task = Task::score, .truth = "viscous-test"}, "splash", bench).cases) {
    if (Path(one.name).filename() == "test5") return one;
  }
  throw Failure(
      "the overview needs test5 of the set viscous-test, but a folder of that name hides it");
}

/// The test case, solved as `c` is. Its run has the cell size and the spin-up of `c`.
Case test_case_like(Case test, const Case& c) {
  constexpr double enough_periods = 8;  // the flow is periodic once it has settled
  test.method = c.method;
  test.triangles = c.triangles;
  test.tolerance = c.tolerance;
  test.cells = 2 * static_cast<int>(std::lround(c.cells * test.width / c.width / 2));
  test.thermal_diffusivity = 0;  // the picture shows no heat
  test.wall_heat_transfer = c.wall_heat_transfer;
  test.end_time.reset();
  test.spin_up = c.spin_up;
  test.periods = std::min(c.periods, enough_periods);
  return test;
}

/// The unsteady flow, its average, and the steady surface of each closure. The true line is that of
/// the `test` case if there is one, and else that of this run.
void add_row(Figure& figure, Workbench& bench, const Setup& c, const std::vector<Setup>& steady,
             const TrueCase* test = nullptr) {
  const double width = 280;
  const std::string flow = !c->drops                  ? "The unsteady flow"
                           : c->stream_half_width > 0 ? "Drops on a stream"
                                                      : "Separate drops";
  const auto title = [&](int column, const std::string& text) {
    return std::string{'(', static_cast<char>('a' + count(figure.plot.panels) + column), ')', ' '} +
           text;
  };
  Panel instant = developed_flow(bench, c, width);
  instant.title = title(0, test != nullptr ? flow + ": a test case" : flow);
  instant.notes = {{{0, c->depth / 8}, "one instant"}};
  Panel average = box_panel(c, title(1, "The time average of " + title(0, "")), width);
  Panel effective =
      box_panel(c, title(2, "Steady predictions of " + title(1, "").substr(0, 3)), width);
  draw_mean_liquid(average, bench.runs.statistics(c), {87, 160, 206});  // blue
  const Points liquid = liquid_outline(surface_for(figure, bench, steady[0]));
  if (steady.size() == 1) effective.fill({liquid}, liquid_colour);  // else it would favour one

  const Curve truth{test != nullptr ? test->line.points()
                                    : mean_surface(c, bench.runs.statistics(c)).points()};
  for (Panel* panel : {&average, &effective}) {
    panel->lines(both_sides({truth}), style_of("pale true line"), "true mean surface").name =
        "true line";
  }
  for (const Setup& one : steady) {
    const Result& solution = bench.surface(one);
    double distance = unknown;
    if (solution.converged()) {
      distance = test != nullptr
                     ? assessed(*test, solution).mean_distance
                     : error_against_run(c, bench.runs.statistics(c), solution.surface).mean();
    }
    Layer& line = draw_named(effective, both_sides(solution.surface), one.closure().name);
    if (!one.has_closure()) line.stroke.colour = "#000000";
    line.label +=
        ": " + (solution.converged() ? "error " + short_text(distance, 2) + " " + Units(c).length
                                     : "not converged");
    figure.facts.add(flow + ", mean distance of " + one.closure().name, distance);
  }
  figure.plot.panels.insert(figure.plot.panels.end(), {instant, average, effective});
}

}  // namespace

Figure figure_overview(Workbench& bench, const Setup& c) {
  Figure figure{
      {.title = "Can one steady solve predict the average of an unsteady flow?", .columns = 3},
      "The surface on the left never rests, and its average in the middle takes a long run. One "
      "steady solve gives each line on the right; the legend has its mean distance from the true "
      "mean surface."};
  std::vector<Setup> steady{c};
  if (c->drops && c->stream_half_width == 0) {
    const Setup stream = bench.setup(stream_like(c.typed()));
    add_row(figure, bench, stream, {stream});
    figure.plot.footnote =
        "⟨F⟩ is the share of the time in liquid, and each error is a mean distance. A closure "
        "models the fluctuations: “algebraic” is the paper's, and ";
    if (is_base_case(c.typed())) {
      const TrueCase test = median_test_case(bench);
      const Setup ours = bench.setup(test_case_like(test.setup.typed(), c.typed()));
      add_row(figure, bench, ours, {bench.with_closure(ours, "algebraic"), ours}, &test);
      figure.plot.footnote +=
          "“splash” is ours. No fit has seen (d): it is the median of six test cases, and its true "
          "surface is from a stored run, longer and finer. Both liquids are viscous.";
      return figure;
    }
    // The case's own surface is shown beside one of the other kind, with or without a column.
    Case other = c.typed();
    other.closure = has_column(c) ? "rain" : "algebraic";
    other.inlet.reset();
    other.gradient = Gradient::boundary_if_derived;
    try {
      if (other.closure != c.closure().name) steady.push_back(bench.setup(other));
    } catch (const BadInput& cause) {
      bench.log("warning: the overview leaves out " + other.closure + ": " + cause.what());
    }
    figure.plot.footnote +=
        "“rain” is ours, with two fitted constants. The liquid of (a) is very viscous.";
  }
  add_row(figure, bench, c, steady);
  return figure;
}

}  // namespace efs
