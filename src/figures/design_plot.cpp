#include "figures/design_plot.hpp"

#include "figures/round_bands.hpp"
#include "io/plot/pictures.hpp"
#include "io/plot/streamlines.hpp"

namespace efs {

Plot design_plot(const Design& design) {
  constexpr int streamlines = 6;  // on each side of the axis, in the stronger flow
  const std::array trials{&design.before, &design.after};
  std::vector<ScalarField> stream_functions;
  double strongest = 0;
  Interval range{infinity, -infinity};  // of the last field, which is T if the case has heat
  Parameters box = design.before.setup;
  box.width = std::max(box.width, design.after.setup->width);
  box.height = std::max(box.height, design.after.setup->height);

  Plot plot{design.failure.empty() ? "The design" : "The nearest design that was found"};
  for (const DesignTrial* trial : trials) {
    std::string title = trial == &design.before ? "Before" : "After";
    for (int k = 0; k < count(design.keys); ++k) {
      title += joined(
          {k % 2 == 0 ? "\n" : ", ", design.keys[k], " = ", short_text(trial->values[k], 3)}, "");
    }
    Panel& panel = plot.panels.emplace_back(box_panel(box, title));
    const NodalFields& nodes = trial->result.flow->nodes();
    stream_functions.push_back(liquid_stream_function(nodes));
    strongest = std::max(strongest, stream_functions.back().values.cwiseAbs().maxCoeff());
    if (nodes.transported.empty()) {
      panel.fill({liquid_outline(trial->result.surface)}, liquid_colour);
      continue;
    }
    panel.field = in_the_liquid(nodes, nodes.transported.back().second, 1);
    for (const Triangle& t : panel.field.triangles) {
      for (const int node : t) range = widened(range, panel.field.values[node]);
    }
  }

  const Vector levels = Vector::LinSpaced(2 * streamlines, 0.5 - streamlines, streamlines - 0.5);
  for (int k = 0; k < 2; ++k) {
    Panel& panel = plot.panels[k];
    const Result& result = trials[k]->result;
    if (range.low < range.high) {
      const std::string& name = result.fields.back().name;
      panel.colour_map = heat_map(name, in_round_bands(range, count(heat_map(name, {}).colours)));
    } else if (!result.fields.empty()) {  // a uniform field has no bands
      panel.fill({liquid_outline(result.surface)}, liquid_colour);
    }
    if (trials[k]->setup->flow_rate > 0 || !result.fields.empty())
      draw_streamlines(panel, stream_functions[k], strongest / streamlines * levels);
    panel.lines(both_sides(result.surface), {"#08306b", 1.8}, "surface");
  }
  return plot;
}

}  // namespace efs
