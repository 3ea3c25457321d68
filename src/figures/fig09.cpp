#include "figures/figures.hpp"

namespace efs {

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

  const Units units(c);
  const PlotAxis iteration{"iteration n", no_unit};
  const PlotAxis cost{"J", "(" + units.stress + ")² · " + units.length, std::nullopt, true};
  Figure figure{
      {"The cost functional for " + drop_parameters(c),
       {{"(a) Algorithm 1, metric " + c.metric, iteration, cost},
        {"(b) Other directions", iteration, cost}}},
      "(a) Conjugate gradients, with and without the closure. (b) With the L² gradient of the "
      "paper the descent stalls, since χ holds two derivatives of the shape. Gauss-Newton, which "
      "the paper lacks, starts on a coarse mesh; J rises once, when it moves to the fine one."};
  for (int k = 0; k < count(variants); ++k) {
    const std::vector<IterationRecord>& history = solution(k).history;
    if (history.empty()) throw Failure(solution(k).failure);
    Points points(2, history.size());
    for (const IterationRecord& record : history) {
      points.col(record.iteration) = Point(record.iteration, record.cost);
    }
    figure.plot.panels[k < 2 ? 0 : 1].lines({points}, with_markers(k), variants[k].label);
    figure.facts.add({{"iterations, " + variants[k].label, solution(k).iterations()},
                      {"J/J₀, " + variants[k].label, history.back().cost / history.front().cost}});
  }
  return figure;
}

}  // namespace efs
