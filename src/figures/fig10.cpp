
#include "figures/figures.hpp"

namespace efs {
namespace {

constexpr double panel_height = 230;  // in pixels
constexpr double small_width = 290;   // three of these fit a slide

/// Only the closure's parameter changes: the inlet and the flow rate keep the case's values.
/// A stream keeps its share of the drops' radius.
std::pair<Comparison, Panel> sweep(Workbench& bench, const Setup& given, const std::string& symbol,
                                   double Case::*parameter, const std::vector<double>& factors) {
  Case c = given.typed();
  c.inlet_half_width = given->inlet_half_width;
  c.flow_rate = given->flow_rate;
  if (!given.has_closure() || given.closure().needs_statistics) c.closure = "algebraic";
  std::vector<Variant> variants{{"no closure", bench.with_closure(bench.setup(c), "none")}};
  for (const double factor : factors) try {
      Case varied = c;
      varied.*parameter *= factor;
      varied.stream_half_width *= varied.radius / c.radius;
      variants.push_back({symbol + " = " + short_text(varied.*parameter), bench.setup(varied)});
    } catch (const BadInput& refusal) {  // such as drops that touch
      bench.log("note: Fig. 10 leaves out one value of " + plain_text(symbol) + ": " +
                refusal.what());
    }
  const Comparison comparison = compare_variants(bench, variants);
  return {comparison, variants_panel(comparison, c)};
}

/// The panel's lines near the necks of the surfaces.
Panel neck_view(const Setup& c, const std::string& title, const Panel& whole,
                const std::vector<Surface>& surfaces) {
  Interval heights{c->height, 0};
  for (const Surface& surface : surfaces) heights = widened(heights, neck(surface[0]).y());
  const double reach = 1.5 * std::max(c->radius, c->inlet_half_width);
  heights = {heights.low - reach, std::min(heights.high + reach, c->height)};
  Panel view{title, {"x", whole.x.unit, Interval{0, reach}}, {"y", whole.y.unit, heights}};
  view.width = small_width;
  view.height = panel_height;
  for (const Layer& layer : whole.layers) view.lines(layer.paths, layer.stroke, layer.label);
  return view;
}

}  // namespace

Figure figure_10(Workbench& bench, const Setup& c) {
  std::vector<std::string> closures{"algebraic", "data", "data-liquid"};
  for (const std::string& name : {c.closure().name, std::string("none")}) {
    if (std::ranges::count(closures, name) == 0) closures.push_back(name);
  }
  const Comparison all = compare_closures(bench, c.typed(), closures);
  const auto [radius, radius_panel] = sweep(bench, c, "r", &Case::radius, {0.4, 1, 2});
  const auto [period, period_panel] = sweep(bench, c, "T", &Case::period, {1.0 / 3, 1, 2});
  const auto [speed, speed_panel] = sweep(bench, c, "V_{d}", &Case::speed, {0.5, 1, 1.25});
  const Panel all_panel = closures_panel(bench, all);
  const Panel data_panel = variants_panel({{all.variants[1], all.variants[0]}}, c.typed());

  Figure figure{{"The right half of the effective surface, varied from " + drop_parameters(c)},
                "In the base case the closure thins the column, the more so for large, fast and "
                "frequent drops. The second "
                "picture enlarges the necks, and lays the surfaces over ⟨F⟩ of the unsteady run."};
  figure.plot.footnote =
      "In (a) to (c) only the closure changes, and not the inflow. “algebraic” has the b of (45), "
      "and “data” that of the unsteady run; both have a = 0. The x axis is stretched.";
  Table sweeps;
  std::vector<Surface> swept;
  for (const Comparison& part : {radius, period, speed}) {
    std::ranges::copy(part.table, std::back_inserter(sweeps));
    std::ranges::copy(part.surfaces(), std::back_inserter(swept));
    std::ranges::copy(part.failures, std::back_inserter(figure.failures));
  }
  double lowest = c->depth;
  for (const Panel& part : {radius_panel, period_panel, speed_panel, data_panel, all_panel})
    lowest = std::min(lowest, part.y.limits.value_or(Interval{}).low);
  const auto right_half = [&](const std::string& title, Panel panel, double width = 480) {
    panel.title = title;
    panel.x.limits = {0, c->width / 2};
    panel.y.limits = {lowest, c->height};
    panel.equal_aspect = false;
    panel.width = width;
    panel.height = panel_height;
    return panel;
  };
  const std::string with_stream = c->stream_half_width > 0 ? ", at the same w/r" : "";
  figure.plot.panels = {right_half("(a) The radius" + with_stream, radius_panel),
                        right_half("(b) The period", period_panel),
                        right_half("(c) The speed", speed_panel),
                        right_half("(d) With b from the model, and from the data", data_panel)};
  figure.more = {.title = "Fig. 10, continued. The necks, and the true mean surface", .columns = 3};
  figure.more.footnote =
      "The true line is the unsteady run's mean surface. The others are steady surfaces: “data” "
      "takes b from that run, and so does “data-liquid”, but with the gas taken as still.";
  figure.more.panels = {neck_view(c, "(e) The neck in (a)", radius_panel, swept),
                        neck_view(c, "(f) The neck in (b)", period_panel, swept),
                        neck_view(c, "(g) The neck in (c)", speed_panel, swept),
                        right_half("(h) Closures and the truth", all_panel, small_width),
                        neck_view(c, "(i) The neck in (h)", all_panel, swept)};
  // That a closure from data has no steady surface is a result, and no failure of the figure.
  for (const std::string& failure : all.failures) {
    figure.caption += " No steady surface for " + failure + ".";
  }
  figure.files = {{"-sweeps.csv", csv_text(sweeps)}, {"-closures.csv", csv_text(all.table)}};
  for (const std::string closure : {"data", "data-liquid"}) {
    figure.facts.add("largest standard error of the surface, " + closure,
                     surface_sampling_error(bench, bench.with_closure(c, closure)));
  }
  return figure;
}

}  // namespace efs
