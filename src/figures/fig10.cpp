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
  return compare_cases(bench, cases);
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
  return standard_errors(statistics,
                         [&](int b) -> Matrix {
                           return distances_between(whole.surface[0], parts[b].surface[0]);
                         })
      .maxCoeff();
}

}  // namespace

Figure figure_10(Workbench& bench, const Case& c) {
  std::vector<std::string> closures{"algebraic", "data", "data-liquid"};
  if (std::ranges::count(closures, c.closure) == 0) closures.push_back(c.closure);
  std::vector<Comparison> parts{sweep(bench, c, "r", &Case::radius, {0.4, 1, 2}),
                                sweep(bench, c, "T", &Case::period, {1.0 / 3, 1, 2}),
                                sweep(bench, c, "V_{d}", &Case::speed, {0.5, 1, 1.25}),
                                compare_closures(bench, c, closures)};
  const std::array titles{"(a) The radius", "(b) The period", "(c) The speed",
                          "(d) Closures from data, over the true ⟨F⟩"};

  Figure figure{
      {"Effective surfaces around " + drop_parameters(c)},
      "(a)-(c) One parameter of the closure changes at a time; the inlet and the flow rate stay. "
      "(d) The algebraic closure beside those from the statistics of the unsteady run."};
  Table sweeps;
  for (int k = 0; k < 4; ++k) {
    parts[k].panel.title = titles[k];
    figure.plot.panels.push_back(parts[k].panel);
    if (k == 3) break;
    sweeps.insert(sweeps.end(), parts[k].table.begin(), parts[k].table.end());
    figure.failures.insert(figure.failures.end(), parts[k].failures.begin(),
                           parts[k].failures.end());
  }
  // That a closure from data has no steady surface is a result, and no failure of the figure.
  for (const std::string& failure : parts[3].failures) {
    figure.caption += " No steady surface for " + failure + ".";
  }
  figure.extra_files = {{"-sweeps.csv", csv_text(sweeps)},
                        {"-closures.csv", csv_text(parts[3].table)}};
  for (const std::string closure : {"data", "data-liquid"}) {
    figure.facts.add("largest standard error of the surface, " + closure,
                     sampling_error(bench, c, closure));
  }
  return figure;
}

}  // namespace efs
