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

/// The unsteady flow, its average, and the steady surface of each closure.
void add_row(Figure& figure, Workbench& bench, const Setup& c, const std::vector<Setup>& steady) {
  const double width = 280;
  const std::string flow = !c->drops                  ? "The unsteady flow"
                           : c->stream_half_width > 0 ? "Drops on a stream"
                                                      : "Separate drops";
  const auto title = [&](int column, const std::string& text) {
    return std::string{'(', static_cast<char>('a' + count(figure.plot.panels) + column), ')', ' '} +
           text;
  };
  Panel instant = developed_flow(bench, c, width);
  instant.title = title(0, flow);
  instant.notes = {{{0, c->depth / 8}, "one instant"}};
  Panel average = box_panel(c, title(1, "The time average of " + title(0, "")), width);
  Panel effective = box_panel(c, title(2, "Steady surfaces for " + title(0, "")), width);
  draw_mean_liquid(average, bench.runs.statistics(c), {87, 160, 206});  // blue
  const Points liquid = liquid_outline(surface_for(figure, bench, steady[0]));
  if (steady.size() == 1) effective.fill({liquid}, liquid_colour);  // else it would favour one

  const Curve truth{mean_surface(c, bench.runs.statistics(c)).points()};
  for (Panel* panel : {&average, &effective}) {
    panel->lines(both_sides({truth}), style_of("pale true line"), "true mean surface").name =
        "true line";
  }
  for (const Setup& one : steady) {
    const Solution& solution = bench.surface(one);
    const double distance =
        solution.converged() ? distance_between(truth, solution.surface[0]).mean : unknown;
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
    figure.plot.footnote =
        "⟨F⟩ is the share of the time in liquid, and each error is a mean distance. The liquid of "
        "(a) is very viscous. A closure models the fluctuations: “algebraic” is the paper's, and "
        "“rain” is ours, with two fitted constants.";
  }
  add_row(figure, bench, c, steady);
  return figure;
}

}  // namespace efs
