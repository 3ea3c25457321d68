#include <algorithm>

#include "figures/figures.hpp"
#include "runs/surface_measures.hpp"

namespace efs {
namespace {

/// Only the closure's parameter changes: the inlet and the flow rate keep the case's values.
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
    if (2 * varied.radius >= varied.speed * varied.period) continue;  // Assumption 4b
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

/// The panel's lines near the necks of the surfaces, without their labels.
Panel neck_view(const Case& c, const Panel& whole, const std::vector<Surface>& surfaces) {
  Interval heights{c.height, 0};
  for (const Surface& surface : surfaces) {
    const double y = neck(surface[0]).y();
    heights = {std::min(heights.low, y), std::max(heights.high, y)};
  }
  const double reach = 1.5 * inlet_half_width(c);
  Panel view{.x = {"x", whole.x.unit, Interval{0, reach}},
             .y = {"y", whole.y.unit,
                   Interval{heights.low - reach, std::min(heights.high + reach, c.height)}},
             .width = whole.width,
             .height = whole.width};
  for (const Layer& layer : whole.layers) view.lines(layer.paths, layer.stroke);
  return view;
}

}  // namespace

Figure figure_10(Workbench& bench, const Case& c) {
  std::vector<std::string> closures{"algebraic", "data", "data-liquid"};
  if (std::ranges::count(closures, c.closure) == 0) closures.push_back(c.closure);
  std::vector<Comparison> parts{sweep(bench, c, "r", &Case::radius, {0.4, 1, 2}),
                                sweep(bench, c, "T", &Case::period, {1.0 / 3, 1, 2}),
                                sweep(bench, c, "V_{d}", &Case::speed, {0.5, 1, 1.25}),
                                compare_closures(bench, c, closures)};
  const std::array titles{"(a) The radius",      "(b) The period",      "(c) The speed",
                          "(d) The closure",     "(e) The neck in (a)", "(f) The neck in (b)",
                          "(g) The neck in (c)", "(h) The neck in (d)"};

  Figure figure{
      {.title = "Effective surfaces around " + drop_parameters(c) + ", right of the axis",
       .columns = 4},
      "In (a) to (c) one parameter of the closure changes at a time, while the inlet and the flow "
      "rate stay; the lower row enlarges the neck. In (d), the shading is ⟨F⟩ of the unsteady run, "
      "and the true line "
      "bounds a pool with as much liquid. The closures data and data-liquid take b from that run, "
      "yet "
      "no surface with a column follows its crater."};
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
  figure.plot.panels.resize(8);
  for (int k = 0; k < 4; ++k) {
    Panel& whole = figure.plot.panels[k] = parts[k].panel;
    whole.x.limits = {0, c.width / 2};
    whole.y.limits = {lowest, c.height};
    whole.equal_aspect = false;
    whole.width = 205;
    whole.height = 240;
    figure.plot.panels[4 + k] = neck_view(c, whole, swept);
  }
  for (int k = 0; k < 8; ++k) figure.plot.panels[k].title = titles[k];
  // That a closure from data has no steady surface is a result, and no failure of the figure.
  for (const std::string& failure : parts[3].failures) {
    figure.caption += " No steady surface for " + failure + ".";
  }
  figure.files = {{"-sweeps.csv", csv_text(sweeps)}, {"-closures.csv", csv_text(parts[3].table)}};
  for (const std::string closure : {"data", "data-liquid"}) {
    figure.facts.add("largest standard error of the surface, " + closure,
                     sampling_error(bench, c, closure));
  }
  return figure;
}

}  // namespace efs
