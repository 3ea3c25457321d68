// efs budget
#include "cli/commands.hpp"
#include "figures/budget_plot.hpp"
#include "paper/2b_averaging/beyond/budget.hpp"
#include "paper/2b_averaging/beyond/standing_wave.hpp"

namespace efs {
namespace {

std::string budget_csv(const Budget& budget) {
  Table rows;
  const auto add = [&](const std::string& name, const Vector& values) {
    const auto rounded = [](double value) { return leading_number(short_text(value, 7)).value; };
    add_column(rows, name, values.unaryExpr(rounded));
  };
  add("x", budget.line.x);
  add("y_area", budget.line.y);
  add("error_area", budget.line.error);
  for (int k = 0; k < term_count; ++k) {
    add(std::string("load_") + term_names[k], budget.loads.col(k));
    add(std::string("force_") + term_names[k], budget.forces.col(k));
    add(std::string("error_") + term_names[k], budget.errors.col(k));
  }
  for (int k = 0; !budget.layers.empty() && k < count(layer_term_names); ++k) {
    add(layer_term_names[k], budget.layers[0].values.col(k));
    add(std::string("error_") + layer_term_names[k], budget.layers[0].errors.col(k));
  }
  return csv_text(rows);
}

}  // namespace

Outcome budget_command(const Invocation& call, Workbench& bench) {
  for (const std::string& name : call.words)
    within("budget takes closures, and then one case file",
           [&] { find_closure(bench.catalogue, name); });
  warn_of_idle_keys(call.request,
                    call.words.empty() ? std::vector{call.request.given.closure} : call.words,
                    bench);
  const Budget budget = measure_budget(call.request.given, call.words, bench);
  Outcome outcome;
  outcome.failures = budget.failures;
  Table distances;
  for (const auto& [loads, solution, mean, largest] : budget.surfaces) {
    if (solution.converged()) {
      distances.push_back({{"load", loads}, {"mean_distance", mean}, {"max_distance", largest}});
    } else {
      outcome.failures.push_back(loads + ": " + solution.ending.cause);
    }
  }
  outcome.summary = {{"surfaces", distances}, {"assumptions", budget.assumptions}};
  if (is_standing_wave(budget.setup)) outcome.summary.add("wave_symmetry", budget.wave_symmetry);
  const Plot plot = forces_plot(budget);
  outcome.files = {{"budget.csv", budget_csv(budget)},
                   {"forces.svg", svg_document(plot)},
                   {"surfaces.csv", lines_csv({"", {plot.panels[1]}})}};
  if (budget.layers.empty()) {
    outcome.files[outcome.pictures.emplace_back("budget.svg")] = outcome.files["forces.svg"];
  } else {
    outcome.summary.add("layer", budget.layer_effects);
    outcome.draw("budget", budget_plot(budget), "layer.csv");
  }
  outcome.pictures.emplace_back("forces.svg");
  return outcome;
}

}  // namespace efs
