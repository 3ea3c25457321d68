// Several effective surfaces in one panel.
#include "figures/figures.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"

namespace efs {

Panel variants_panel(const Comparison& comparison, const Case& base) {
  Parameters largest = comparison.variants[0].setup;
  for (const Variant& variant : comparison.variants) {
    largest.width = std::max(largest.width, variant.setup->width);
    largest.height = std::max(largest.height, variant.setup->height);
  }
  Panel panel = column_panel(largest, "", comparison.surfaces());
  for (int k = 0; k < count(comparison.variants); ++k) {
    const Variant& variant = comparison.variants[k];
    Layer& line = draw_named(panel, both_sides(variant.result.surface), variant.label, k);
    Case with_base_closure = variant.setup.typed();
    with_base_closure.closure = base.closure;
    if (case_text(with_base_closure) == case_text(base))
      line.stroke = style_of(variant.setup.closure().name, k);
    const std::string ending = variant.result.converged() ? "" : " (not converged)";
    line.label += ending;
    line.name += ending;
  }
  return panel;
}

Panel closures_panel(Workbench& bench, const Comparison& comparison) {
  const Setup& c = comparison.variants[0].setup;
  Panel steady = variants_panel(comparison, c.typed());
  if (!comparison.truth) return steady;

  std::vector<Surface> surfaces = comparison.surfaces();
  surfaces.push_back({*comparison.truth});
  Panel panel = column_panel(c, "", surfaces);
  const Statistics& statistics = bench.runs.statistics(c);
  // ⟨F⟩ is grey, under the coloured lines. A stretched y axis would show less than a cell of it.
  if (panel.equal_aspect) draw_mean_liquid(panel, statistics, {198, 198, 198});
  Layer& line = draw_named(panel, both_sides({*comparison.truth}), "true line");
  if (c->true_line != LineKind::area && !has_mean_column(c, Averages(statistics)))
    line.label += ", ⟨F⟩ = ½";
  panel.layers.insert(panel.layers.end(), steady.layers.begin(), steady.layers.end());
  if (statistics.wave_symmetry) {
    const Curve exact{StandingWave(c, Averages(statistics)).mean_line(c)};
    surfaces.push_back({exact});
    panel.y.limits = column_panel(c, "", surfaces).y.limits;
    draw_named(panel, both_sides({exact}), "exact").label = "exact, to second order";
  }
  return panel;
}

void draw_mean_liquid(Panel& panel, const Statistics& statistics, const Eigen::Array3d& colour) {
  const Averages averages(statistics);
  panel.field = cell_field(averages.grid(), averages.mean(Moment::F));
  panel.colour_map = fading_map(colour);
}

}  // namespace efs
