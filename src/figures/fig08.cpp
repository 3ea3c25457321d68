#include "figures/figures.hpp"
#include "paper/6_results/gradient_check.hpp"

namespace efs {

Plot gradient_plot(const Case& c, const GradientCheck& check) {
  const PlotAxis epsilon{.label = "ε", .unit = Units(c).length, .logarithmic = true};
  const PlotAxis error{"|ϰ − 1|", no_unit, Interval{1e-9, 1e3}, true};
  Plot plot{"The test (54) of the shape gradient",
            {{"(a) The volume form", epsilon, {"ϰ", no_unit, Interval{0.9, 1.1}}},
             {"(b) The volume form", epsilon, error},
             {"(c) The boundary form, (A18) corrected", epsilon, error}}};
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
      "ϰ compares a finite difference of J with the adjoint's derivative, at the initial guess. "
      "The volume form is exact for the discrete J, so only round-off and truncation show. The "
      "boundary form holds for perturbations that vanish near the ends of the surface, and "
      "then only in the limit of fine meshes: (d) shows that limit.",
      {{"decades with |ϰ − 1| < 0.01", check.decades}, {"best |ϰ − 1|", check.best_error}}};

  const Vector triangles = c.triangles * Eigen::Vector4d(0.5, 1, 2, 4);
  Vector gaps(4);
  bench.workers.run(4, [&](int k) {
    Case refined = c;
    refined.triangles = static_cast<int>(triangles[k]);
    gaps[k] = gap_between_forms({refined, bench.closure(c)});
  });
  Panel limit{"(d) The two forms under refinement",
              {.label = "triangles", .unit = no_unit, .logarithmic = true},
              {.label = "relative difference", .unit = no_unit, .logarithmic = true}};
  limit.line(triangles, gaps, with_markers(0), "smooth bumps away from the ends");
  figure.plot.panels.push_back(limit);
  return figure;
}

}  // namespace efs
