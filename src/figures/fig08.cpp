#include "figures/figures.hpp"
#include "paper/6_results/gradient_check.hpp"

namespace efs {

Plot gradient_plot(const Case& c, const GradientCheck& check) {
  const PlotAxis epsilon = log_axis("ε", Units(c).length);
  const PlotAxis error{"|ϰ − 1|", no_unit, Interval{1e-9, 1e3}, true};
  Plot plot{"The test (54) of the shape gradient",
            {{"(a) ϰ with the volume form", epsilon, {"ϰ", no_unit, Interval{0.9, 1.1}}},
             {"(b) Its distance from 1", epsilon, error},
             {"(c) The same with the boundary form", epsilon, error}}};
  for (int k = 0; k < count(check.perturbations); ++k) {
    const PerturbationCheck& one = check.perturbations[k];
    plot.panels[0].line(check.epsilon, one.kappa, with_markers(k), one.name);
    plot.panels[1].line(check.epsilon, (one.kappa.array() - 1).abs(), with_markers(k), one.name);
    plot.panels[2].line(check.epsilon, (one.boundary_kappa.array() - 1).abs(), with_markers(k),
                        one.name);
  }
  return plot;
}

Figure figure_8(Workbench& bench, const Case& c) {
  const GradientCheck check = check_gradient(bench.problem(c));
  Figure figure{
      gradient_plot(c, check),
      "ϰ divides a finite difference of J by the adjoint's derivative. With the volume form, the "
      "exact "
      "derivative of the discrete J, it is 1 but for round-off on the left and truncation on the "
      "right. "
      "The boundary form, our corrected (A18), approaches it as the mesh is refined, which (d) "
      "shows.",
      {{"decades with |ϰ − 1| < 0.01", check.decades}, {"best |ϰ − 1|", check.best_error}}};

  const Vector triangles = c.triangles * Eigen::Vector4d(0.5, 1, 2, 4);
  Vector gaps(4);
  bench.workers.run(4, [&](int k) {
    Case refined = c;
    refined.triangles = static_cast<int>(triangles[k]);
    gaps[k] = gap_between_forms({refined, bench.closure(c)});
  });
  Panel limit{"(d) The two forms under refinement", log_axis("triangles", no_unit),
              log_axis("relative difference", no_unit)};
  limit.line(triangles, gaps, Stroke{.marker = Marker::cross}, "smooth bumps away from the ends");
  limit.line(triangles, 1.3 * gaps[3] * triangles[3] * triangles.cwiseInverse(), style_of("exact"),
             "second order: 1/triangles");  // lifted clear of the data
  figure.plot.panels.push_back(limit);
  for (Panel& panel : figure.plot.panels) panel.height = 230;
  return figure;
}

}  // namespace efs
