#include "figures/figures.hpp"
#include "paper/appendix/metric.hpp"

namespace efs {

Figure figure_5(Workbench& bench, const Case& c) {
  Case one_step = c;
  one_step.method = "cg";
  one_step.max_iterations = 1;
  const Surface& after = bench.surface(one_step).surface;
  const Iterate before = bench.problem(c).meshed(initial_guess(c));
  const Control& control = before.control;
  const Vector derivative = shape_derivative(before, chosen_form(bench.problem(c)));
  const Vector gradient = chosen_metric(c).gradient_at_constant_area(control, derivative);

  Panel step = column_panel(c, "(a) The first step, (50)", {control.surface, after});
  step.lines(both_sides(control.surface), series_stroke(0), "iteration 0");
  step.lines(both_sides(after), series_stroke(1), "iteration 1");
  const int nodes = control.surface[0].edges();
  const double arrow_scale = c.width / 10 / gradient.cwiseAbs().maxCoeff();
  for (int k = 0, drawn = 0; k < nodes; ++k) {
    if (control.position[k] * 20 < drawn + 1) continue;
    const Point from = control.surface[0].points.col(k + 1);
    step.arrow(from, from - arrow_scale * gradient[k] * control.directions.col(k), {"#d55e00", 1.3},
               drawn++ == 0 ? "−∇J n" : "");
  }

  Panel along{"(b) The gradient, metric " + c.metric,
              {"s/L", no_unit},
              {"∇J", "(" + Units(c).stress + ")²"}};
  along.line(control.position.head(nodes), gradient.head(nodes), series_stroke(0),
             "at constant area, (53)");
  return {{"One step of Algorithm 1", {step, along}},
          "The initial guess, the direction of descent (arrows, on the right side only and not to "
          "scale) "
          "and the surface after the line search. s runs from the lip to the wall."};
}

}  // namespace efs
