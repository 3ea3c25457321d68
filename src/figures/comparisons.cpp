// Several effective surfaces in one panel and one table.
#include "base/interrupt.hpp"
#include "figures/figures.hpp"
#include "io/case/keys.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"

namespace efs {
namespace {

/// The true mean surface, in the right half of the box. Nothing if its run was interrupted.
std::optional<Curve> true_curve(Workbench& bench, const Case& c) try {
  return Curve{mean_surface(c, bench.runs.statistics(c)).points()};
} catch (const Interrupted&) {
  return std::nullopt;
}

}  // namespace

Comparison compare_cases(Workbench& bench, const Case& base,
                         const std::vector<std::pair<std::string, Case>>& cases) {
  bench.workers.run(count(cases), [&](int k) { bench.surface(cases[k].second); });
  Comparison result;
  Case largest = cases[0].second;
  for (const auto& [label, c] : cases) {
    result.surfaces.push_back(bench.surface(c).surface);
    largest.width = std::max(largest.width, c.width);
    largest.height = std::max(largest.height, c.height);
  }
  result.panel = column_panel(largest, "", result.surfaces);
  for (int k = 0; k < count(cases); ++k) {
    const auto& [label, c] = cases[k];
    const Solution& solution = bench.surface(c);
    const bool is_base = case_text(with_closure(c, base.closure)) == case_text(base);
    Layer& line = draw_named(result.panel, both_sides(solution.surface), label, k);
    if (is_base) line.stroke = style_of(c.closure, k);
    const std::string ending = solution.converged() ? "" : " (not converged)";
    line.label += ending;
    line.name += ending;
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
  Comparison result = compare_cases(bench, c, cases);
  for (int k = 0; k < count(cases); ++k) {
    add_distances_from_run(bench, cases[k].second, result.table[k]);
  }
  const std::optional<Curve> truth = true_curve(bench, c);
  if (!truth) return result;

  result.surfaces.push_back({*truth});
  Panel panel = column_panel(c, "", result.surfaces);
  const Statistics& statistics = bench.runs.statistics(c);
  // ⟨F⟩ is grey, under the coloured lines. A stretched y axis would show less than a cell of it.
  if (panel.equal_aspect) draw_mean_liquid(panel, statistics, {198, 198, 198});
  Layer& line = draw_named(panel, both_sides({*truth}), "true line");
  if (c.true_line != "area" && !has_mean_column(c, Averages(statistics))) line.label += ", ⟨F⟩ = ½";
  panel.layers.insert(panel.layers.end(), result.panel.layers.begin(), result.panel.layers.end());
  if (statistics.wave_symmetry) {
    const Curve exact{StandingWave(c, Averages(statistics)).mean_line(c)};
    result.surfaces.push_back({exact});
    panel.y.limits = column_panel(c, "", result.surfaces).y.limits;
    draw_named(panel, both_sides({exact}), "exact").label = "exact, to second order";
  }
  result.panel = panel;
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
  const std::optional<Curve> truth = true_curve(bench, c);
  add("mean_surface", truth.has_value(), truth.value_or(Curve{}), solution.surface[0]);
  if (is_standing_wave(c))
    row.add("wave_symmetry", truth && bench.runs.statistics(c).wave_symmetry);
}

void draw_mean_liquid(Panel& panel, const Statistics& statistics, const Eigen::Array3d& colour) {
  const Averages averages(statistics);
  panel.field = cell_field(averages.grid(), averages.mean(Moment::F));
  panel.colour_map = fading_map(colour);
}

}  // namespace efs
