// The picture of efs solve.
#include "figures/figures.hpp"
#include "figures/round_bands.hpp"
#include "io/plot/streamlines.hpp"

namespace efs {
namespace {

/// The lowest and the highest value that the field shows. They differ even if it is constant.
Interval range_shown(const ScalarField& field) {
  constexpr double least_span = 1e-6;  // of the values; less would draw their round-off
  Interval range{infinity, -infinity};
  for (const Triangle& t : field.triangles) {
    for (const int node : t) range = widened(range, field.values[node]);
  }
  const double size = std::max(std::abs(range.low), std::abs(range.high));
  if (range.high - range.low > least_span * size) return range;
  const double margin = size > 0 ? size / 10 : 1;
  return {range.low - margin / 2, range.low + margin};
}

/// Whether the velocity is more than round-off beside the one that the pressure could drive.
bool is_moving(const Setup& c, const NodalFields& nodes) {
  constexpr double round_off = 1e-13;
  const double viscosity = scaled_physics(c).liquid.viscosity + c->eddy_viscosity;
  return nodes.velocity.lpNorm<Eigen::Infinity>() >
         round_off * nodes.pressure.lpNorm<Eigen::Infinity>() * c->width / viscosity;
}

/// A transported field in the liquid, with its level lines and the streamlines.
Panel transported_panel(const Setup& c, const Result& solution, const std::string& name,
                        const Vector& values, const ScalarField& psi) {
  constexpr int streamlines = 6;  // on each side of the axis
  const int bands = count(heat_map(name, {}).colours);
  const NodalFields& nodes = solution.flow->nodes();
  Panel panel = box_panel(c, "The field " + name + ", and the flow that carries it", 520);
  panel.field = in_the_liquid(nodes, values, 1);
  const Interval range = in_round_bands(range_shown(panel.field), bands);
  panel.colour_map = heat_map(name, range);

  Paths levels;
  for (int k = 1; k < bands; ++k) {
    const Paths lines = level_lines(panel.field, std::lerp(range.low, range.high, 1.0 * k / bands));
    levels.insert(levels.end(), lines.begin(), lines.end());
  }
  panel.lines(levels, {"#a63603", 0.7, "3 2"}, "lines of equal " + name);

  const Interval flows = range_shown(psi);
  const double gap = std::max(-flows.low, flows.high) / streamlines;
  if (is_moving(c, nodes)) {
    draw_streamlines(
        panel, psi, gap * Vector::LinSpaced(2 * streamlines, 0.5 - streamlines, streamlines - 0.5));
  }
  panel.lines(both_sides(solution.surface), {"#08306b", 1.8}, "surface");
  return panel;
}

/// As drop_parameters, but the period is spelled out if a field has taken its symbol.
std::string drops_caption(const Setup& c, const Result& solution) {
  std::string caption = drop_parameters(c);
  const std::size_t symbol = caption.find("T = ");
  if (symbol != std::string::npos &&
      std::ranges::count(solution.fields, "T", &NamedField::name) > 0)
    caption.replace(symbol, 3, "period");
  return caption;
}

}  // namespace

Plot surface_plot(const Setup& c, const Result& solution) {
  Panel panel = column_panel(c, drops_caption(c, solution) + ", closure " + c.closure().name,
                             {solution.surface});
  if (panel.equal_aspect) panel.y.limits = {0, c->height};
  panel.fill({liquid_outline(solution.surface)}, liquid_colour, "liquid");
  draw_named(panel, both_sides(initial_guess(c)), "initial guess");
  panel.lines(both_sides(solution.surface), style_of(c.closure().name), "effective surface Γ̃_{LG}");
  Plot plot{
      solution.converged() ? "The effective free surface" : "The last good surface (not converged)",
      {panel}};
  if (!solution.flow || solution.fields.empty()) return plot;

  const ScalarField psi = liquid_stream_function(solution.flow->nodes());
  for (const auto& [name, values] : solution.flow->nodes().transported)
    plot.panels.push_back(transported_panel(c, solution, name, values, psi));
  if (c->height < c->width && solution.fields.size() == 1) plot.columns = 1;
  return plot;
}

}  // namespace efs
