
#include "figures/figures.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs {
namespace {

constexpr double panel_height = 230;  // in pixels
constexpr double small_width = 290;   // three of these fit a slide

/// Only the closure's parameter changes: the inlet and the flow rate keep the case's values.
/// A stream keeps its share of the drops' radius.
Comparison sweep(Workbench& bench, Case c, const std::string& symbol, double Case::*parameter,
                 const std::vector<double>& factors) {
  c.inlet_half_width = inlet_half_width(c);
  c.flow_rate = flow_rate(c);
  if (c.closure == "none" || find_closure(bench.catalogue, c.closure).needs_statistics) {
    c.closure = "algebraic";
  }
  std::vector<std::pair<std::string, Case>> cases{{"no closure", with_closure(c, "none")}};
  for (const double factor : factors) {
    Case varied = c;
    varied.*parameter *= factor;
    varied.stream_half_width *= varied.radius / c.radius;
    if (2 * drops_of(varied).half_length() >= varied.speed * varied.period)
      continue;  // Assumption 4b
    cases.emplace_back(symbol + " = " + short_text(varied.*parameter), varied);
  }
  return compare_cases(bench, c, cases);
}

/// The standard error of the position of a data closure's surface, by the jackknife:
/// the largest along the surface.
double sampling_error(Workbench& bench, const Case& c, const std::string& closure) {
  const Statistics& statistics = bench.runs.statistics(c);
  const Case data_case = with_closure(c, closure);
  const Solution& whole = bench.surface(data_case);
  if (!whole.converged() || count(statistics.blocks) < 2) return unknown;
  std::vector<Vector> changes(statistics.blocks.size());
  bench.workers.run(count(changes), [&](int b) {
    const MeanFields fields = smooth_fields(c, without_block(statistics, b));
    const Solution part =
        find_surface({data_case, make_closure(find_closure(bench.catalogue, closure), c, fields)});
    if (part.converged()) changes[b] = distances_between(whole.surface[0], part.surface[0]);
  });
  if (std::ranges::any_of(changes, [](const Vector& v) { return v.size() == 0; })) return unknown;
  return standard_errors(statistics, [&](int b) -> Matrix { return changes[b]; }).maxCoeff();
}

/// The panel's lines near the necks of the surfaces.
Panel neck_view(const Case& c, const std::string& title, const Panel& whole,
                const std::vector<Surface>& surfaces) {
  Interval heights{c.height, 0};
  for (const Surface& surface : surfaces) heights = widened(heights, neck(surface[0]).y());
  const double reach = 1.5 * std::max(c.radius, inlet_half_width(c));
  heights = {heights.low - reach, std::min(heights.high + reach, c.height)};
  Panel view{title, {"x", whole.x.unit, Interval{0, reach}}, {"y", whole.y.unit, heights}};
  view.width = small_width;
  view.height = panel_height;
  for (const Layer& layer : whole.layers) view.lines(layer.paths, layer.stroke, layer.label);
  return view;
}

}  // namespace

Figure figure_10(Workbench& bench, const Case& c) {
  std::vector<std::string> closures{"algebraic", "data", "data-liquid"};
  for (const std::string& name : {c.closure, std::string("none")}) {
    if (std::ranges::count(closures, name) == 0) closures.push_back(name);
  }
  const Comparison all = compare_closures(bench, c, closures);
  const Comparison radius = sweep(bench, c, "r", &Case::radius, {0.4, 1, 2});
  const Comparison period = sweep(bench, c, "T", &Case::period, {1.0 / 3, 1, 2});
  const Comparison speed = sweep(bench, c, "V_{d}", &Case::speed, {0.5, 1, 1.25});
  const Comparison data = compare_cases(
      bench, c, {{"data", with_closure(c, "data")}, {"algebraic", with_closure(c, "algebraic")}});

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
    std::ranges::copy(part.surfaces, std::back_inserter(swept));
    std::ranges::copy(part.failures, std::back_inserter(figure.failures));
  }
  double lowest = c.depth;
  for (const Comparison& part : {radius, period, speed, data, all})
    lowest = std::min(lowest, part.panel.y.limits.value_or(Interval{}).low);
  const auto right_half = [&](const std::string& title, Panel panel, double width = 480) {
    panel.title = title;
    panel.x.limits = {0, c.width / 2};
    panel.y.limits = {lowest, c.height};
    panel.equal_aspect = false;
    panel.width = width;
    panel.height = panel_height;
    return panel;
  };
  const std::string with_stream = c.stream_half_width > 0 ? ", at the same w/r" : "";
  figure.plot.panels = {right_half("(a) The radius" + with_stream, radius.panel),
                        right_half("(b) The period", period.panel),
                        right_half("(c) The speed", speed.panel),
                        right_half("(d) With b from the model, and from the data", data.panel)};
  figure.more = {.title = "Fig. 10, continued. The necks, and the true mean surface", .columns = 3};
  figure.more.footnote =
      "The true line is the unsteady run's mean surface. The others are steady surfaces: “data” "
      "takes b from that run, and so does “data-liquid”, but with the gas taken as still.";
  figure.more.panels = {neck_view(c, "(e) The neck in (a)", radius.panel, swept),
                        neck_view(c, "(f) The neck in (b)", period.panel, swept),
                        neck_view(c, "(g) The neck in (c)", speed.panel, swept),
                        right_half("(h) Closures and the truth", all.panel, small_width),
                        neck_view(c, "(i) The neck in (h)", all.panel, swept)};
  // That a closure from data has no steady surface is a result, and no failure of the figure.
  for (const std::string& failure : all.failures) {
    figure.caption += " No steady surface for " + failure + ".";
  }
  figure.files = {{"-sweeps.csv", csv_text(sweeps)}, {"-closures.csv", csv_text(all.table)}};
  for (const std::string closure : {"data", "data-liquid"}) {
    figure.facts.add("largest standard error of the surface, " + closure,
                     sampling_error(bench, c, closure));
  }
  return figure;
}

}  // namespace efs
