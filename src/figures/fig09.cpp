#include <algorithm>

#include "figures/figures.hpp"

namespace efs {

Points cost_history(const std::vector<IterationRecord>& history) {
  Points points(2, history.size());
  for (const IterationRecord& record : history) {
    points.col(record.iteration) = Point(record.iteration, record.cost);
  }
  return points;
}

Panel cost_panel(const std::string& title) {
  return {title, {"iteration n", no_unit}, log_axis("cost J", no_unit)};
}

Figure figure_9(Workbench& bench, const Case& c) {
  struct Variant {
    std::string label, closure, method, metric;
  };
  const std::string closure = c.closure == "none" ? "algebraic" : c.closure;
  const std::vector<Variant> variants{{"no closure", "none", "cg", c.metric},
                                      {"closure " + closure, closure, "cg", c.metric},
                                      {"CG with the L² gradient, as printed", closure, "cg", "l2"},
                                      {"Gauss-Newton", closure, "gauss-newton", "h2"},
                                      {"Gauss-Newton, no closure", "none", "gauss-newton", "h2"}};
  const auto solution = [&](int k) -> const Solution& {
    Case run = with_closure(c, variants[k].closure);
    run.method = variants[k].method;
    run.metric = variants[k].metric;
    if (run.metric == "l2") {
      run.max_iterations = std::min(run.max_iterations, 80);  // it never arrives
    }
    return bench.surface(run);
  };
  bench.workers.run(count(variants), solution);

  Figure figure{{"The cost functional for " + drop_parameters(c),
                 {cost_panel(std::string("(a) Algorithm 1") +
                             (c.metric == "l2" ? "" : ", with the Sobolev gradient")),
                  cost_panel("(b) Two other optimisers")},
                 2,
                 "J is in the scaled units."},
                "In (a), conjugate gradients take J down with and without the closure. "
                "In (b), the paper's L² gradient stalls, since χ holds two derivatives of the "
                "shape, while Gauss-Newton needs few steps."};
  // The stall needs no more room than Gauss-Newton does.
  figure.plot.panels[1].x.limits = {
      0, 1.5 * std::max({solution(3).iterations(), solution(4).iterations(), 2})};
  for (int k = 0; k < count(variants); ++k) {
    const std::vector<IterationRecord>& history = solution(k).history;
    if (history.empty()) throw Failure(solution(k).failure);
    Stroke stroke = style_of(variants[k].closure);
    stroke.marker =
        variants[k].closure == "none" ? Marker::circle : Marker::square;  // as in the paper
    if (k >= 2 && variants[k].metric == "l2") stroke = with_markers(2);
    Panel& panel = figure.plot.panels[k < 2 ? 0 : 1];
    panel.lines({cost_history(history)}, stroke, variants[k].label);
    for (int n = 1; n < count(history); ++n) {
      if (!history[n].remeshed || history[n].cost <= history[n - 1].cost) continue;
      panel.lines({Point(n, history[n].cost)}, {.width = 0, .marker = Marker::cross},
                  "J rises at a new mesh");
    }
    figure.facts.add({{"iterations, " + variants[k].label, solution(k).iterations()},
                      {"J/J₀, " + variants[k].label, history.back().cost / history.front().cost}});
  }
  return figure;
}

}  // namespace efs
