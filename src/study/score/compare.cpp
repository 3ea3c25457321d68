#include "study/score/compare.hpp"

#include "io/plot/plot.hpp"
#include "paper/2b_averaging/beyond/jackknife.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"
#include "study/score/flow_error.hpp"
#include "study/score/surface_error.hpp"
#include "study/score/true_tables.hpp"
#include "study/steady/solve.hpp"
#include "study/steady/surface_measures.hpp"
#include "study/unsteady/settling.hpp"

namespace efs {
namespace {

constexpr int most_variants = 200;

/// The true mean surface, in the right half of the box. Nothing if its run was interrupted.
std::optional<Curve> true_curve(Workbench& bench, const Setup& c) try {
  return Curve{mean_surface(c, bench.runs.statistics(c)).points()};
} catch (const Interrupted&) {
  return std::nullopt;
}

/// Of the case with one of the closures that take b from the unsteady run. NaN if either surface is
/// missing.
Distance distance_from_data(Workbench& bench, const Variant& variant,
                            const std::string& closure) try {
  const Result& reference = bench.surface(bench.with_closure(variant.setup, closure));
  if (!reference.converged() || !variant.result.converged()) return {};
  return distance_between(variant.result.surface[0], reference.surface[0]);
} catch (const BadInput& refusal) {
  bench.warn("there is no distance from the surface of " + closure + ": " + refusal.what());
  return {};
}

/// Adds how far the variant lies from the data closures' surfaces, the true line and the true flow.
void hold_against_run(Workbench& bench, Variant& variant, Record& row) {
  const Setup& c = variant.setup;
  const auto add = [&](const std::string& name, const Distance& distance) {
    row.add({{"mean_distance_" + name, distance.mean}, {"max_distance_" + name, distance.largest}});
  };
  add("data", distance_from_data(bench, variant, "data"));
  add("data_liquid", distance_from_data(bench, variant, "data-liquid"));
  const std::optional<Curve> truth = true_curve(bench, c);
  const bool is_known = truth && variant.result.converged();
  Distance from_truth;
  if (is_known) {
    const SurfaceError error =
        error_against_run(c, bench.runs.statistics(c), variant.result.surface);
    from_truth = {error.mean(), error.largest()};
  }
  add("mean_surface", from_truth);
  if (is_standing_wave(c))
    row.add("wave_symmetry", truth && bench.runs.statistics(c).wave_symmetry);

  const std::optional<TrueFlow> flow =
      is_known ? true_flow(bench.runs.statistics(c)) : std::nullopt;
  if (flow && variant.result.flow) variant.flow_error = flow->error_of(*variant.result.flow);
  row.add("flow_error", variant.flow_error);
}

/// The mean-heat.csv beside that file, unless the case.toml there is of another flow.
Path heat_table_beside(const Path& file, const Case& c, Workbench& bench) {
  const Path folder = file.parent_path();
  if (file.empty() || !exists(folder / "mean-heat.csv")) return {};
  Case own = c;
  if (const Path its_case = folder / "case.toml"; exists(its_case))
    apply_case_file(own = {}, read_file(its_case, largest_case_file), its_case, bench.catalogue);
  const std::vector groups{Group::physics, Group::heat};
  const std::string difference = first_difference(case_text(own, groups), case_text(c, groups));
  if (difference.empty() && has_heat(c)) return folder / "mean-heat.csv";
  bench.warn((folder / "mean-heat.csv").string() + " is not used: " +
             (difference.empty() ? "the case has no thermal-diffusivity" : difference));
  return {};
}

/// Nothing without heat, or after an interrupt. It comes first, as a run with heat also gives the
/// flow.
std::optional<TrueHeat> true_heat_of(Workbench& bench, const Setup& c, const Path& case_file) try {
  for (const Path& file : {Path(c.typed().statistics), case_file}) {
    const Path table = heat_table_beside(file, c.typed(), bench);
    if (table.empty()) continue;
    const HeatSamples samples =
        read_heat_table(c.typed(), mean_surface(c, bench.runs.statistics(c)), table, bench.log,
                        [&](const std::string& warning) { bench.warn(warning); });
    return within(table.string(), [&] { return TrueHeat(samples); });
  }
  if (!has_heat(c)) return std::nullopt;
  const Statistics& run = bench.runs.statistics_with_heat(c);
  if (!has_temperature(run)) {
    bench.warn(
        "there is no heat error, as the statistics have no temperature and no mean-heat.csv lies "
        "beside them");
    return std::nullopt;
  }
  bench.warn(unsettled_heat_warning(c, run));
  return true_heat(run);
} catch (const Interrupted&) {
  return std::nullopt;
}

void add_heat_error(const std::optional<TrueHeat>& truth, Variant& variant, Record& row) {
  if (truth && variant.result.converged()) variant.heat_error = truth->error_of(variant.result);
  row.add("heat_error", variant.heat_error);
}

}  // namespace

std::vector<Surface> Comparison::surfaces() const {
  std::vector<Surface> all(variants.size());
  for (int k = 0; k < count(all); ++k) all[k] = variants[k].result.surface;
  return all;
}

Comparison compare_variants(Workbench& bench, std::vector<Variant> variants) {
  for (const Variant& variant : variants) bench.warn(beyond_fitted_ranges({variant.setup}));
  bench.workers.run(count(variants),
                    [&](int k) { variants[k].result = bench.surface(variants[k].setup); });
  Comparison comparison{std::move(variants)};
  for (const Variant& variant : comparison.variants) {
    const std::string name = plain_text(variant.label);
    comparison.table.emplace_back(Record{{"case", name}})
        .add(solution_summary(variant.setup, variant.result));
    if (!variant.result.converged())
      comparison.failures.push_back(name + ": " + variant.result.ending.cause);
  }
  return comparison;
}

Comparison compare_closures(Workbench& bench, const Case& c, const std::vector<std::string>& names,
                            const Path& case_file) {
  if (count(names) > most_variants) throw BadInput("compare: at most 200 closures");
  std::vector<Variant> variants;
  for (Case one = c; const std::string& name : names) {
    one.closure = name;
    variants.push_back({name, bench.setup(one)});
  }
  bench.runs.check(variants[0].setup);
  const std::optional<TrueHeat> heat = true_heat_of(bench, variants[0].setup, case_file);
  Comparison comparison = compare_variants(bench, variants);
  for (int k = 0; k < count(names); ++k) {
    hold_against_run(bench, comparison.variants[k], comparison.table[k]);
    if (heat) add_heat_error(heat, comparison.variants[k], comparison.table[k]);
  }
  comparison.heat = heat;
  comparison.truth = true_curve(bench, variants[0].setup);
  return comparison;
}

Comparison sweep_request(const Request& request, const std::string& key,
                         const std::vector<std::string>& values, bool against_run,
                         Workbench& bench) {
  if (values.empty() || count(values) > most_variants)
    throw BadInput("sweep " + key + ": give from 1 to 200 values");
  std::vector<Variant> variants;
  std::set<std::string> closures;
  for (const std::string& value : values) {
    const std::string label = key + " = " + trimmed(value);
    within("sweep " + label, [&] {
      Case c = request.given;
      set_key(c, key, value, bench.catalogue);
      const Setup& setup = variants.emplace_back(Variant{label, bench.setup(c)}).setup;
      if (against_run) bench.runs.check(setup);
      check_probes(request.probes, setup, bench.field_names(setup));
      const auto own = closure_parameters({setup.closure()});
      if (c.closure_parameters.contains(key) && std::ranges::count(own, key, &Parameter::name) == 0)
        throw BadInput("the closure " + c.closure +
                       " has no such parameter; choose one with --closure");
      closures.insert(c.closure);
    });
  }
  warn_of_idle_keys(request, {closures.begin(), closures.end()}, bench);

  std::vector<std::optional<TrueHeat>> heats(variants.size());
  for (int k = 0; k < count(heats) && against_run; ++k)
    heats[k] = true_heat_of(bench, variants[k].setup, {});
  const bool has_true_heat =
      std::ranges::any_of(heats, [](const auto& heat) { return heat.has_value(); });
  Comparison comparison = compare_variants(bench, variants);
  std::vector<Measures> measures(variants.size());
  for (int k = 0; k < count(values); ++k) {
    const Distance distance = distance_between(comparison.variants[k].result.surface[0],
                                               comparison.variants[0].result.surface[0]);
    comparison.table[k].add(
        {{"mean_distance_first", distance.mean}, {"max_distance_first", distance.largest}});
    Variant& variant = comparison.variants[k];
    if (against_run) hold_against_run(bench, variant, comparison.table[k]);
    if (has_true_heat) add_heat_error(heats[k], variant, comparison.table[k]);
    measures[k] = measures_of(variant.setup, variant.result, request.probes);
    bench.warn(probes_in_the_gas(variant.result.surface, request.probes));
  }
  add_measures(comparison.table, measures);
  return comparison;
}

double surface_sampling_error(Workbench& bench, const Setup& c) {
  const Statistics& statistics = bench.runs.statistics(c);
  const Solution& whole = bench.surface(c);
  if (!whole.converged() || count(statistics.blocks) < 2) return unknown;
  std::vector<Vector> changes(statistics.blocks.size());
  bench.workers.run(count(changes), [&](int b) {
    const Solution part = find_surface({c, closure_from(c, without_block(statistics, b))});
    if (part.converged()) changes[b] = distances_between(whole.surface[0], part.surface[0]);
  });
  if (std::ranges::any_of(changes, [](const Vector& v) { return v.size() == 0; })) return unknown;
  return standard_errors(statistics, [&](int b) -> Matrix { return changes[b]; }).maxCoeff();
}

std::pair<Points, Points> b_with_errors(Workbench& bench, const Setup& c, const Curve& curve) {
  const Statistics& statistics = bench.runs.statistics(c);
  const Points still = Points::Zero(2, curve.edges() + 1);
  const Points b = closure_along(bench.closure(c), curve, still);
  return {b, standard_errors(statistics, [&](int block) -> Matrix {
            return closure_along(closure_from(c, without_block(statistics, block)), curve, still) -
                   b;
          })};
}

}  // namespace efs
