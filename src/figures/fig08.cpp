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
      "ϰ divides a finite difference of J by the adjoint's derivative, so it should be 1, but for "
      "round-off on the left and truncation on the right. "
      "The boundary form is the paper's (A18), corrected. Its plateau in (b) is its discretisation "
      "error, which falls with the mesh in (c). The volume form is the exact derivative of the "
      "discrete J.",
      {{"decades with |ϰ − 1| < 0.01", check.decades}, {"best |ϰ − 1|", check.best_error}}};

  const Vector triangles = c.triangles * Eigen::Vector4d(0.5, 1, 2, 4);
  Vector gaps(4);
  bench.workers.run(4, [&](int k) {
    Case refined = c;
    refined.triangles = static_cast<int>(triangles[k]);
    gaps[k] = gap_between_forms({refined, bench.closure(c)});
  });
  Panel limit{"(c) The gap between the forms", log_axis("triangles", no_unit),
              log_axis("relative difference", no_unit)};
  limit.line(triangles, gaps, Stroke{.marker = Marker::cross}, "bumps away from the ends");
  limit.line(triangles, 1.3 * gaps[3] * triangles[3] * triangles.cwiseInverse(), style_of("exact"),
             "second order: 1/triangles");  // lifted clear of the data

  std::vector<Panel>& panels = figure.plot.panels;
  Panel papers{"", panels[0].x, panels[0].y};
  for (int k = 0; k < count(check.perturbations); ++k) {
    const PerturbationCheck& one = check.perturbations[k];
    papers.line(check.epsilon, one.boundary_kappa, with_markers(k), one.name);
  }
  panels = {papers, panels[2], limit, panels[0], panels[1]};
  panels[0].title = "(a) The paper's boundary form";
  panels[1].title = "(b) The distance of (a) from 1";
  panels[3].title = "(d) Our volume form";
  panels[4].title = "(e) The distance of (d) from 1";
  figure.plot.columns = 3;
  figure.plot.footnote = gaps.allFinite() ? "The boundary form is (A18) with our corrections. The "
                                            "volume form is exact for the discrete J."
                                          : "The boundary form is not derived for this closure.";
  for (Panel& panel : panels) std::tie(panel.width, panel.height) = std::pair(280, 210);
  return figure;
}

}  // namespace efs
