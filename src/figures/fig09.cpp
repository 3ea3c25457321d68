
#include "figures/figures.hpp"

namespace efs {

Points cost_history(const std::vector<IterationRecord>& history) {
  Points points(2, history.size());
  for (int n = 0; n < count(history); ++n)
    points.col(n) = Point(history[n].iteration, history[n].cost);
  return points;
}

Panel cost_panel(const std::string& title) {
  return {title, {"iteration n", no_unit}, log_axis("cost J", no_unit)};
}

Setup by_algorithm_1(Workbench& bench, const Setup& c) {
  const Form form = chosen_form(bench.problem(c));
  Case alone = c.typed();
  alone.method = Method::cg;
  alone.gradient = form == Form::boundary ? Gradient::boundary : Gradient::volume;
  return {alone, c.closure()};
}

std::string how_it_ended(const Solution& solution) {
  if (solution.converged()) return "";
  if (solution.ending.reason == End::out_of_iterations)
    return " (stopped at its limit of " + std::to_string(solution.iterations()) + " iterations)";
  return solution.ending.reason == End::stalled ? " (stalled)" : " (not converged)";
}

Figure figure_9(Workbench& bench, const Setup& c) {
  struct Optimiser {
    std::string label, closure;
    Method method;
    MetricSpace metric;
  };
  const std::string closure = c.has_closure() ? c.closure().name : "algebraic";
  std::vector<Optimiser> variants{
      {"no closure", "none", Method::cg, c->metric},
      {"closure " + closure, closure, Method::cg, c->metric},
      {"Gauss-Newton, no closure", "none", Method::gauss_newton, MetricSpace::h2},
      {"Gauss-Newton", closure, Method::gauss_newton, MetricSpace::h2}};
  if (c->metric != MetricSpace::l2)
    variants.push_back(
        {"closure " + closure + ", L² metric", closure, Method::cg, MetricSpace::l2});
  const auto solution = [&](int k) -> const Solution& {
    // The L² search never converges. Where we add it for comparison, so many iterations show that.
    constexpr int iterations_to_compare = 80;
    Case one = c.typed();
    one.closure = variants[k].closure;
    one.method = variants[k].method;
    one.metric = variants[k].metric;
    if (one.metric == MetricSpace::l2 && c->metric != one.metric &&
        one.max_iterations == Case().max_iterations)
      one.max_iterations = iterations_to_compare;
    const Setup run = bench.setup(one);
    return bench.surface(run->method == Method::cg ? by_algorithm_1(bench, run) : run);
  };
  bench.workers.run(count(variants), solution);

  Figure figure{
      {"The cost functional for " + drop_parameters(c),
       {cost_panel(c->metric == MetricSpace::l2 ? "(a) Algorithm 1, in the L² metric"
                                                : "(a) Algorithm 1"),
        cost_panel("(b) Gauss-Newton, which is not in the paper")},
       2,
       "(a) uses our corrected gradient, in our Sobolev metric unless it says L². J is in the "
       "scaled units."},
      "Algorithm 1 needs a smoothed gradient: in the L² metric it stalls, since χ holds two "
      "derivatives of the shape. Gauss-Newton, our default for many solves, uses the derivative of "
      "χ at every node."};
  for (int k = 0; k < count(variants); ++k) {
    const auto& [label, its_closure, method, metric] = variants[k];
    const std::vector<IterationRecord>& history = solution(k).history;
    if (history.empty()) throw Failure(solution(k).ending.cause);
    Stroke stroke = style_of(its_closure);
    stroke.marker = its_closure == closure ? Marker::square : Marker::circle;  // as in the paper
    if (method == Method::cg && metric != c->metric) stroke = with_markers(2);
    Panel& panel = figure.plot.panels[method == Method::cg ? 0 : 1];
    const std::string legend =
        label == "Gauss-Newton" ? joined({label, closure}, ", closure ") : label;
    panel.lines({cost_history(history)}, stroke, legend + how_it_ended(solution(k)));
    for (int n = 1; n < count(history); ++n) {
      if (!history[n].remeshed || history[n].cost <= history[n - 1].cost) continue;
      const auto stage = [](const IterationRecord& r) {
        return std::tie(r.eddy_viscosity, r.surface_tension, r.pass);
      };
      const bool same_stage = stage(history[n]) == stage(history[n - 1]);
      panel.lines({Point(history[n].iteration, history[n].cost)},
                  {.width = 0, .marker = same_stage ? Marker::cross : Marker::diamond},
                  same_stage ? "J rises at a new mesh" : "J rises at a new stage of the search");
    }
    figure.facts.add({{"iterations, " + label, solution(k).iterations()},
                      {"J/J₀, " + label, history.back().cost / history.front().cost}});
  }
  return figure;
}

}  // namespace efs
