#include "figures/figures.hpp"
#include "io/plot/scale.hpp"
#include "study/steady/gradient_details.hpp"

namespace efs {
namespace {

/// One frame for each iteration: the surface, χ along its right side, and J so far.
Plot search_film(const Setup& c, const Solution& solution) {
  const std::vector<IterationRecord>& history = solution.history;
  Panel shape = column_panel(c, "(a) The surface", {history[0].surface, history.back().surface});
  Panel residual{"(b) The stress left unbalanced", along_surface(), {"χ", Units(c).stress}};
  Panel cost = cost_panel("(c) The cost");
  shape.width = 380;
  residual.width = cost.width = 230;
  residual.height = cost.height = 220;
  draw_named(shape, both_sides(history[0].surface), "initial guess");

  const Points costs = cost_history(history);
  const Stroke stroke{style_of(c.closure().name).colour, 2.5};
  for (const IterationRecord& record : history) {
    const int n = record.iteration;
    const int nodes = record.surface[0].free_nodes();
    const Points chi = zipped(record.surface[0].position().tail(nodes), record.chi.head(nodes));
    shape.layers.push_back(
        {both_sides(record.surface), stroke, "", n == 0 ? "iterate" : "", "", n});
    residual.layers.push_back({.paths = {chi}, .stroke = stroke, .frame = n});
    cost.layers.push_back({.paths = {costs.leftCols(n + 1)}, .stroke = stroke, .frame = n});
  }
  const double seconds_per_frame = std::min(0.5, 12.0 / count(history));  // 12 s at most in all
  return {"Algorithm 1 at work" + how_it_ended(solution),
          {shape, residual, cost},
          3,
          "J is in the scaled units.",
          seconds_per_frame};
}

/// A spike would flatten the rest of a gradient, so the axis is fitted to most of its nodes, and a
/// note gives the peak.
void cut_off_spikes(Panel& panel, const Vector& values) {
  constexpr double share_shown = 0.8;
  Vector sizes = values.cwiseAbs();
  std::sort(sizes.begin(), sizes.end());
  const double typical = sizes[static_cast<int>(share_shown * (count(sizes) - 1))];
  if (!(typical > 0)) return;
  const double limit = round_up(2 * typical);
  if (sizes.maxCoeff() <= limit) return;
  panel.y.limits = {-limit, limit};
  panel.title += "\nIts spikes reach " + short_text(sizes.maxCoeff(), 3) + ", off the scale";
}

}  // namespace

Figure figure_5(Workbench& bench, const Setup& c) {
  const Solution& solution = bench.surface(by_algorithm_1(bench, c));
  const SearchStep largest = largest_step(bench, c, solution);
  const Control& control = largest.control;
  const Vector& gradient =
      c->metric == MetricSpace::l2 ? largest.l2_gradient : largest.sobolev_gradient;

  Panel step = column_panel(c, "(a) Before and after the step",
                            {largest.before.surface, largest.after.surface});
  step.x.limits->low = 0;
  step.width = 290;
  step.lines(both_sides(largest.before.surface), series_stroke(0),
             "iteration " + std::to_string(largest.before.iteration));
  step.lines(both_sides(largest.after.surface), {series_stroke(1).colour, 2.5, "8 4"},
             "iteration " + std::to_string(largest.after.iteration));
  const int nodes = control.surface[0].edges();
  const std::string driver = c->metric == MetricSpace::l2 ? "(b)" : "(c)";
  const int arrows = 20;
  const double arrow_scale = c->width / 20 / gradient.cwiseAbs().maxCoeff();
  for (int k = 0, drawn = 0; k < nodes; ++k) {
    if (control.position[k] * arrows < drawn + 1) continue;
    const Point from = control.surface[0].points.col(k + 1);
    step.arrow(from, from - arrow_scale * gradient[k] * control.directions.col(k), {"#777777", 1.4},
               drawn++ == 0 ? "steepest descent, from " + driver : "");
  }

  const auto gradient_panel = [&](const std::string& title, const std::string& space,
                                  const Vector& values) {
    Panel panel{title, along_surface(), {"∇_{" + space + "} J", no_unit}, false, 270};
    panel.x.limits = {-0.05, 1.05};  // keeps a peak at the lip off the frame
    panel.height = 310;
    panel.line(control.position.head(nodes), values.head(nodes), series_stroke(0), "").name =
        space + " gradient";
    return panel;
  };
  Figure figure{
      {.title = "One step of Algorithm 1", .columns = 3},
      "The paper's L² gradient (b) is dominated by a spike at the lip, the inlet's edge. The "
      "Sobolev gradient (c) smooths it. The search's largest step leads from the solid to the "
      "dashed line, and the "
      "arrows show the steepest descent, not to scale. The animation shows every step."};
  const std::string sobolev = largest.sobolev_space == MetricSpace::h1 ? "H¹" : "H²";
  figure.plot.panels = {
      step, gradient_panel("(b) The L² gradient", "L²", largest.l2_gradient),
      gradient_panel("(c) The Sobolev gradient", sobolev, largest.sobolev_gradient)};
  cut_off_spikes(figure.plot.panels[1], largest.l2_gradient.head(nodes));
  figure.plot.footnote =
      "Both gradients are those before the step, at constant area by (53), and in the scaled "
      "units.";
  figure.facts.add("largest step", largest.after.step);
  figure.files["-animation.svg"] = svg_document(search_film(c, solution));
  if (!solution.converged()) {
    figure.plot.title += "; the search ended after " + std::to_string(solution.iterations()) +
                         " iterations" + how_it_ended(solution);
    figure.caption += " It ended early: " + solution.ending.cause + ".";
  }
  return figure;
}

}  // namespace efs
