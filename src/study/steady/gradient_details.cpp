#include "study/steady/gradient_details.hpp"

#include "paper/6_results/beyond/compare_forms.hpp"
#include "paper/appendix/metric.hpp"

namespace efs {

SearchStep largest_step(Workbench& bench, const Setup& c, const Solution& solution) {
  const std::vector<IterationRecord>& history = solution.history;
  if (count(history) < 2)
    throw Failure(solution.converged() ? "the guess needs no step" : solution.ending.cause);
  const auto after =
      std::ranges::max_element(history.begin() + 1, history.end(), {}, &IterationRecord::step);
  const auto before = after - 1;

  const ShapeProblem problem = bench.problem(c);
  const Iterate start = problem.meshed(before->surface);
  const Vector derivative = shape_derivative(start, chosen_form(problem));
  const auto gradient_in = [&](MetricSpace metric) {
    Problem with_metric = c;
    with_metric.metric = metric;
    return chosen_metric(with_metric).gradient_at_constant_area(start.control, derivative);
  };
  const MetricSpace sobolev = c->metric == MetricSpace::l2 ? MetricSpace::h2 : c->metric;
  return {.before = *before,
          .after = *after,
          .control = start.control,
          .l2_gradient = gradient_in(MetricSpace::l2),
          .sobolev_space = sobolev,
          .sobolev_gradient = gradient_in(sobolev)};
}

Vector gaps_between_forms(Workbench& bench, const Setup& c, const Vector& triangles) {
  Vector gaps(triangles.size());
  bench.workers.run(count(triangles), [&](int k) {
    Problem refined = c;
    refined.triangles = static_cast<int>(triangles[k]);
    gaps[k] = gap_between_forms({refined, bench.closure(c)});
  });
  return gaps;
}

}  // namespace efs
