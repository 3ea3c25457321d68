// Several effective surfaces in one panel and one table.
#include "figures/figures.hpp"
#include "runs/surface_measures.hpp"

namespace efs {

Comparison compare_cases(Workbench& bench, const std::vector<std::pair<std::string, Case>>& cases) {
  bench.workers.run(count(cases), [&](int k) { bench.surface(cases[k].second); });
  Comparison result;
  std::vector<Surface> surfaces;
  Case largest = cases[0].second;
  for (const auto& [label, c] : cases) {
    surfaces.push_back(bench.surface(c).surface);
    largest.width = std::max(largest.width, c.width);
    largest.height = std::max(largest.height, c.height);
  }
  result.panel = column_panel(largest, "", surfaces);
  for (int k = 0; k < count(cases); ++k) {
    const auto& [label, c] = cases[k];
    const Solution& solution = bench.surface(c);
    Stroke stroke = series_stroke(k);
    stroke.width = 1.6;
    result.panel.lines(both_sides(solution.surface), stroke,
                       label + (solution.converged() ? "" : " (not converged)"));
    const std::string plain = plain_text(label);
    Record row{{"case", plain}};
    row.add(solution_summary(c, solution));
    result.table.push_back(row);
    if (!solution.converged()) result.failures.push_back(plain + ": " + solution.failure);
  }
  return result;
}

Comparison compare_closures(Workbench& bench, const Case& c,
                            const std::vector<std::string>& names) {
  std::vector<std::pair<std::string, Case>> cases;
  cases.reserve(names.size());
  for (const std::string& name : names) cases.emplace_back(name, with_closure(c, name));
  Comparison result = compare_cases(bench, cases);

  const Averages averages(bench.runs.statistics(c));
  const Curve true_mean{mean_surface(c, bench.runs.statistics(c)).points()};
  result.panel.shade(cell_field(averages.grid(), averages.mean(Moment::F)),
                     blue_map(with_unit("⟨F⟩", no_unit), {0, 1}));
  result.panel.lines(both_sides({true_mean}), {.colour = "#666666", .width = 1},
                     c.true_line == "area" ? "true line" : "⟨F⟩ = ½");

  for (int k = 0; k < count(cases); ++k) {
    add_distances_from_run(bench, cases[k].second, result.table[k]);
  }
  return result;
}

void add_distances_from_run(Workbench& bench, const Case& c, Record& row) {
  const Solution& solution = bench.surface(c);
  const auto add = [&](const std::string& name, bool known, const Curve& from, const Curve& to) {
    const Distance distance =
        known && solution.converged() ? distance_between(from, to) : Distance{};
    row.add({{"mean_distance_" + name, distance.mean}, {"max_distance_" + name, distance.largest}});
  };
  for (const auto& [closure, name] : {std::pair("data", "data"), {"data-liquid", "data_liquid"}}) {
    const Solution& reference = bench.surface(with_closure(c, closure));
    add(name, reference.converged(), solution.surface[0], reference.surface[0]);
  }
  add("mean_surface", true, {mean_surface(c, bench.runs.statistics(c)).points()},
      solution.surface[0]);
}

}  // namespace efs
