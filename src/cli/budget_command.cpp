// efs budget
#include "cli/commands.hpp"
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
  return csv_text(rows);
}

}  // namespace

Outcome budget_command(const Invocation& call, Workbench& bench) {
  warn_of_idle_keys(call.request, {call.request.given.closure}, bench);
  const Budget budget = measure_budget(call.request.given, bench);
  Outcome outcome;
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
  const Plot plot = budget_plot(budget);
  outcome.files = {{"budget.csv", budget_csv(budget)},
                   {"budget.svg", svg_document(plot)},
                   {"surfaces.csv", lines_csv({"", {plot.panels[1]}})}};
  outcome.pictures = {"budget.svg"};
  return outcome;
}

}  // namespace efs
