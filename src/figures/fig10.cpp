#include <algorithm>

#include "figures/figures.hpp"
#include "paper/3_model/drop_train.hpp"
#include "runs/surface_measures.hpp"

namespace efs {
namespace {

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
  const int blocks = count(statistics.blocks);
  if (!whole.converged() || blocks < 2) return unknown;
  std::vector<Solution> parts(blocks);
  bench.workers.run(blocks, [&](int b) {
    const MeanFields fields = smooth_fields(c, without_block(statistics, b));
    parts[b] =
        find_surface({data_case, make_closure(find_closure(bench.catalogue, closure), c, fields)});
    parts[b].last.reset();
  });
  if (!std::ranges::all_of(parts, &Solution::converged)) return unknown;
  const auto change = [&](int b) -> Matrix {
    return distances_between(whole.surface[0], parts[b].surface[0]);
  };
  return standard_errors(statistics, change).maxCoeff();
}

/// The panel's lines near the necks of the surfaces.
Panel neck_view(const Case& c, const Panel& whole, const std::vector<Surface>& surfaces) {
  Interval heights{c.height, 0};
  for (const Surface& surface : surfaces) {
    const double y = neck(surface[0]).y();
    heights = {std::min(heights.low, y), std::max(heights.high, y)};
  }
  const double reach = 1.5 * std::max(c.radius, inlet_half_width(c));
  Panel view{.x = {"x", whole.x.unit, Interval{0, reach}},
             .y = {"y", whole.y.unit,
                   Interval{heights.low - reach, std::min(heights.high + reach, c.height)}},
             .width = 290,
             .height = 230};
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
  const std::vector<Comparison> parts{sweep(bench, c, "r", &Case::radius, {0.4, 1, 2}),
                                      sweep(bench, c, "T", &Case::period, {1.0 / 3, 1, 2}),
                                      sweep(bench, c, "V_{d}", &Case::speed, {0.5, 1, 1.25}),
                                      compare_cases(bench, c,
                                                    {{"data", with_closure(c, "data")},
                                                     {"algebraic", with_closure(c, "algebraic")}}),
                                      all};

  Figure figure{
      {"Effective surfaces around " + drop_parameters(c) + ", right of the axis"},
      "In (a) to (c) one parameter of the closure changes at a time, while the inlet and the flow "
      "rate stay. In (d), the closure data takes b from the unsteady run. The second picture "
      "enlarges the necks, "
      "and lays the surfaces over ⟨F⟩ of that run and its true line, which bounds as much liquid."};
  Table sweeps;
  std::vector<Surface> swept;
  for (int k = 0; k < 3; ++k) {
    sweeps.insert(sweeps.end(), parts[k].table.begin(), parts[k].table.end());
    swept.insert(swept.end(), parts[k].surfaces.begin(), parts[k].surfaces.end());
    figure.failures.insert(figure.failures.end(), parts[k].failures.begin(),
                           parts[k].failures.end());
  }
  double lowest = c.depth;
  for (const Comparison& part : parts)
    lowest = std::min(lowest, part.panel.y.limits.value_or(Interval{}).low);
  std::vector<Panel> panels;
  for (const Comparison& part : parts) {
    Panel& whole = panels.emplace_back(part.panel);
    whole.x.limits = {0, c.width / 2};
    whole.y.limits = {lowest, c.height};
    whole.equal_aspect = false;
    whole.width = 480;
    whole.height = 230;
  }
  for (const int k : {0, 1, 2, 4}) panels.push_back(neck_view(c, panels[k], swept));
  panels[4].width = panels[5].width;
  std::rotate(panels.begin() + 4, panels.begin() + 5, panels.end() - 1);
  const std::array titles{
      c.stream_half_width > 0 ? "(a) The radius, at the same w/r" : "(a) The radius",
      "(b) The period",
      "(c) The speed",
      "(d) The model and the unsteady run's data",
      "(e) The neck in (a)",
      "(f) The neck in (b)",
      "(g) The neck in (c)",
      "(h) Closures and the truth",
      "(i) The neck in (h)"};
  for (int k = 0; k < count(panels); ++k) panels[k].title = titles[k];
  figure.plot.panels = {panels.begin(), panels.begin() + 4};
  figure.more = {"Fig. 10, continued. The necks, and the true mean surface",
                 {panels.begin() + 4, panels.end()},
                 3};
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
