// efs budget
#include "cli/commands.hpp"
#include "paper/2b_averaging/beyond/budget.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"
#include "study/assumptions.hpp"

namespace efs {
namespace {

/// The forces from the axis, each within two standard errors.
Panel forces_panel(const Case& c, const Vector& x, const Matrix& forces, const Matrix& errors) {
  Panel panel{
      "The forces between the axis and x", {"x", Units(c).length}, {"downward force", no_unit}};
  for (int k = 0; k < term_count; ++k) {
    panel.line(x, forces.col(k), series_stroke(k), term_names[k]);
    panel.error_band(x, forces.col(k), errors.col(k), series_stroke(k).colour, term_names[k]);
  }
  return panel;
}

/// The steady surface under the first few terms of the load.
Solution surface_under(const Case& c, const MeanLoad& load, int terms) {
  const std::array all{load.drops, load.shear, load.floor};
  const auto traction = [&](const SurfacePoint& p) {
    Real pressure = 0;
    for (int k = 0; k < terms; ++k) pressure += all[k](p.x);
    return -pressure * p.n;
  };
  return find_surface({c, {.traction = traction}});
}

}  // namespace

Outcome budget_command(const Request& request, Workbench& bench) {
  Case c = with_closure(request.parameters, "data-load");
  c.inlet = "none";
  c.true_line = "area";  // the line that the budget is about
  bench.check(c);
  const Statistics& statistics = bench.runs.statistics(c);
  const Averages mean(statistics);
  if (has_mean_column(c, mean)) throw BadInput(std::string("budget: ") + no_budget_with_column);
  const MeanSurface line = mean_surface(c, statistics);
  const Matrix loads = mean_loads(c, mean);
  const Matrix forces = forces_from_axis(mean.grid(), loads);
  const Matrix errors = standard_errors(statistics, [&](int b) -> Matrix {
    return forces_from_axis(mean.grid(), mean_loads(c, without_block(statistics, b))) - forces;
  });

  Table rows;
  const auto add = [&](const std::string& name, const Vector& values) {
    const auto rounded = [](double value) { return leading_number(short_text(value, 7)).value; };
    add_column(rows, name, values.unaryExpr(rounded));
  };
  add("x", line.x);
  add("y_area", line.y);
  add("error_area", line.error);
  for (int k = 0; k < term_count; ++k) {
    add(std::string("load_") + term_names[k], right_half(loads.col(k)));
    add(std::string("force_") + term_names[k], forces.col(k));
    add(std::string("error_") + term_names[k], errors.col(k));
  }

  Outcome outcome;
  Table distances;
  Panel surfaces{
      "The surface under each sum of loads", {"x", Units(c).length}, {"y", Units(c).length}};
  draw_named(surfaces, {line.points()}, "true line");
  const MeanLoad load = smooth_fields(c, mean).load;
  const std::array sums{"no load", "drops alone", "drops + shear", "drops + shear + floor"};
  // A partial sum looks like its last term.
  const std::array strokes{style_of("flat pool"), series_stroke(2), series_stroke(3),
                           style_of("data-load")};
  for (int terms = 0; terms < count(sums); ++terms) {
    const Solution solution = surface_under(c, load, terms);
    if (!solution.converged()) {
      outcome.failures.push_back(sums[terms] + (": " + solution.failure));
      continue;
    }
    const Miss miss(line, solution.surface);
    distances.push_back(
        {{"load", sums[terms]}, {"mean_distance", miss.mean()}, {"max_distance", miss.largest()}});
    surfaces.lines({solution.surface[0].points}, strokes[terms], sums[terms]);
  }

  const Plot plot{.title = "The momentum budget of the mean surface",
                  .panels = {forces_panel(c, line.x, forces, errors), surfaces},
                  .footnote =
                      "The forces are in the scaled units, with bands of two standard errors. The "
                      "remainder is what the others leave."};
  outcome.summary = {{"surfaces", distances}, {"assumptions", measured_assumptions(c, mean)}};
  if (is_standing_wave(c)) outcome.summary.add("wave_symmetry", statistics.wave_symmetry);
  outcome.files = {{"budget.csv", csv_text(rows)},
                   {"budget.svg", svg_document(plot)},
                   {"surfaces.csv", lines_csv({"", {surfaces}})}};
  outcome.pictures = {"budget.svg"};
  return outcome;
}

}  // namespace efs
