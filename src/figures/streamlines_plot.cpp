// The second picture of efs compare: the true mean flow beside the steady ones.
#include "figures/figures.hpp"
#include "io/plot/streamlines.hpp"

namespace efs {
namespace {

/// ψ = -∫ ⟨v⟩ dx from the axis, where there is mostly liquid. The two halves are averaged.
ScalarField true_stream_function(const Averages& mean) {
  const Grid& grid = mean.grid();
  const CellArray v = mean.velocity(1);
  CellArray from_left = grid.hx * v / 2;
  for (int i = 1; i < grid.nx; ++i)
    from_left.row(i) = from_left.row(i - 1) + grid.hx * (v.row(i - 1) + v.row(i)) / 2;
  const CellArray F = mean.mean(Moment::F);
  return masked(cell_field(grid, (from_left.colwise().reverse() - from_left) / 2),
                cell_field(grid, (F + F.colwise().reverse()) / 2).values);
}

double strength_of(const ScalarField& psi) {
  double largest = 0;
  for (const Triangle& t : psi.triangles)
    largest = std::max(largest, psi.values(t).cwiseAbs().maxCoeff());
  return largest;
}

Panel pool_panel(const Problem& c, const std::string& title, const Surface& surface) {
  Panel panel = box_panel(c, title, 330);
  panel.fill({liquid_outline(surface)}, liquid_colour);
  panel.lines(both_sides(surface), {"#08306b", 1.8}, "surface");
  return panel;
}

}  // namespace

Plot streamlines_plot(Workbench& bench, const Comparison& comparison) {
  constexpr int true_lines = 7;   // on each side of the axis
  constexpr int most_lines = 21;  // a steady flow that needs more gets wider gaps in all panels
  const Setup& c = comparison.variants[0].setup;
  std::vector<ScalarField> flows{true_stream_function(Averages(bench.runs.statistics(c)))};
  Plot plot{
      .title = "The mean flow for " + drop_parameters(c) +
               ", μ_{L} = " + short_text(c->liquid_viscosity) + " Pa s",
      .panels = {pool_panel(c, "The true mean flow ⟨v⟩", {comparison.truth.value_or(Curve{})})},
      .columns = comparison.variants.size() == 3 ? 2 : 3};
  for (const Variant& variant : comparison.variants) {
    const Result& result = variant.result;
    const std::string verdict = !result.converged() ? ": not converged"
                                : std::isnan(variant.flow_error)
                                    ? ""
                                    : ": flow error " + short_text(variant.flow_error, 2);
    plot.panels.push_back(pool_panel(c, variant.label + verdict, result.surface));
    flows.push_back(result.converged() && result.flow ? liquid_stream_function(result.flow->nodes())
                                                      : ScalarField{});
  }

  double gap = strength_of(flows[0]) / true_lines;
  for (const ScalarField& psi : flows) gap = std::max(gap, strength_of(psi) / most_lines);
  const Vector levels = gap * Vector::LinSpaced(2 * most_lines, 0.5 - most_lines, most_lines - 0.5);
  for (int k = 0; k < count(flows); ++k) {
    if (strength_of(flows[k]) > 0) draw_streamlines(plot.panels[k], flows[k], levels);
  }
  plot.footnote =
      "In every panel, " + short_text(gap, 2) + " " + Units(c).length + " · " + Units(c).speed +
      " flows between neighbouring streamlines. The flow error is the RMS of the steady "
      "velocity less ⟨v⟩, over the RMS of ⟨v⟩; no flow at all has 1.";
  return plot;
}

}  // namespace efs
