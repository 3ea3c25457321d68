#include "figures/figures.hpp"
#include "study/steady/gradient_details.hpp"

namespace efs {
namespace {

/// ϰ(ε) for each perturbation, with one form of the gradient.
Panel kappa_panel(const std::string& title, const Setup& c, const GradientCheck& check, Form form) {
  Panel panel{title, log_axis("ε", Units(c).length), {"ϰ", no_unit, Interval{0.9, 1.1}}};
  for (int k = 0; k < count(check.perturbations); ++k) {
    const PerturbationCheck& one = check.perturbations[k];
    const Vector& kappa = form == Form::boundary ? one.boundary_kappa : one.kappa;
    panel.line(check.epsilon, kappa, with_markers(k), one.name);
  }
  return panel;
}

Panel distance_from_1(const std::string& title, const Panel& kappa) {
  Panel panel{title, kappa.x, {"|ϰ − 1|", no_unit, Interval{1e-9, 1e3}, true}};
  for (const Layer& layer : kappa.layers) {
    const Points& line = layer.paths[0];
    panel.line(line.row(0), (line.row(1).array() - 1).abs(), layer.stroke, layer.label);
  }
  return panel;
}

}  // namespace

Plot gradient_plot(const Setup& c, const GradientCheck& check) {
  const Panel volume = kappa_panel("(a) ϰ with the volume form", c, check, Form::volume);
  const Panel boundary = kappa_panel("", c, check, Form::boundary);
  return {"The test (54) of the shape gradient",
          {volume, distance_from_1("(b) Its distance from 1", volume),
           distance_from_1("(c) The same with the boundary form", boundary)}};
}

Figure figure_8(Workbench& bench, const Setup& c) {
  const GradientCheck check = check_gradient(bench.problem(c));
  Figure figure{
      {.title = "The test (54) of the shape gradient", .columns = 3},
      "ϰ divides a finite difference of J by the adjoint's derivative, so it should be 1, but for "
      "round-off on the left and truncation on the right. The boundary form is the paper's (A18), "
      "corrected, and its plateau in (b) is its discretisation error. In (c) that error falls like "
      "1/triangles, for smooth bumps that avoid the ends, on a guess whose joint is rounded off. "
      "The volume form is the exact derivative of the discrete J.",
      {{"decades with |ϰ − 1| < 0.01", check.decades}, {"best |ϰ − 1|", check.best_error}}};

  const Vector triangles = c->triangles * Eigen::Vector4d(0.5, 1, 2, 4);
  const Vector gaps = gaps_between_forms(bench, c, triangles);
  Panel limit{"(c) The gap between the forms", log_axis("triangles", no_unit),
              log_axis("relative difference", no_unit)};
  limit.line(triangles, gaps, Stroke{.marker = Marker::cross}, "smooth ζ, zero near both ends");
  limit.line(triangles, 1.3 * gaps[3] * triangles[3] * triangles.cwiseInverse(), style_of("exact"),
             "slope of (edge length)²");  // lifted clear of the data

  const Panel boundary = kappa_panel("(a) The boundary form, (A18)", c, check, Form::boundary);
  const Panel volume = kappa_panel("(d) Our volume form", c, check, Form::volume);
  figure.plot.panels = {boundary, distance_from_1("(b) The distance of (a) from 1", boundary),
                        limit, volume, distance_from_1("(e) The distance of (d) from 1", volume)};
  figure.plot.footnote =
      "ϰ is a finite difference over the adjoint's derivative, for each perturbation ζ(s) in the "
      "legend; the paper lists the first one twice. ";
  figure.plot.footnote += gaps.allFinite() ? "(A18) has our corrections. The volume form is exact "
                                             "for the discrete J."
                                           : "The boundary form is not derived for this closure.";
  for (Panel& panel : figure.plot.panels) std::tie(panel.width, panel.height) = std::pair(280, 210);
  return figure;
}

}  // namespace efs
