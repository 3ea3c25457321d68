// efs design
#include "cli/commands.hpp"
#include "figures/design_plot.hpp"
#include "study/design/confirmation.hpp"

namespace efs {
namespace {

Record key_record(const Design& design, const Vector& values) {
  return Measures{design.keys, values}.record();
}

std::string design_history_csv(const Design& design) {
  Table rows;
  std::vector<Measures> measures;
  for (const DesignRecord& record : design.history) {
    Record row{{"solve", count(rows) + 1}};
    row.add(key_record(design, record.values));
    rows.push_back(row);
    measures.push_back(record.measures);
  }
  add_measures(rows, measures);
  for (int k = 0; k < count(rows); ++k) rows[k].add("failure", design.history[k].failure);
  return csv_text(rows);
}

/// A row for each goal and the objective: what was asked for, and what each model gives.
Table goal_table(const DesignAims& aims, const Design& design,
                 const std::optional<Confirmation>& run) {
  std::vector<Goal> goals = aims.goals;
  if (!aims.objective.empty()) goals.push_back({aims.objective, unknown});
  Table rows;
  for (const auto& [measure, value] : goals) {
    Record& row = rows.emplace_back(Record{{"measure", measure},
                                           {"goal", value},
                                           {"before", design.before.measures[measure]},
                                           {"steady", design.after.measures[measure]}});
    if (run) row.add({{"true", run->values[measure]}, {"standard_error", run->errors[measure]}});
  }
  return rows;
}

}  // namespace

Outcome design_command(const Invocation& call, Workbench& bench) {
  const Design design = design_request(call.request, call.words, bench);
  Outcome outcome{{{"converged", design.failure.empty()},
                   {"solves", count(design.history)},
                   {"values", Value::object(key_record(design, design.after.values))},
                   {"measures", Value::object(design.after.measures.record())}},
                  {{"case.toml", saved_case(design.after.setup.typed(), bench.catalogue)},
                   {"history.csv", design_history_csv(design)}}};
  outcome.draw("design", design_plot(design));
  if (!design.failure.empty()) outcome.failures = {design.failure};

  std::optional<Confirmation> run;
  if (call.against_run && !interrupted()) try {
      run = confirm(design.after.setup, call.request.probes, bench);
      outcome.summary.add({{"true_measures", Value::object(run->values.record())},
                           {"true_standard_errors", Value::object(run->errors.record())}});
    } catch (const Failure& failure) {
      outcome.failures.push_back(std::string("the design is not confirmed: ") + failure.what());
    }
  outcome.summary.add({{"goals", goal_table(call.request.aims, design, run)},
                       {"steady_seconds", design.one_solve_seconds},
                       {"design_seconds", design.seconds}});
  if (run) outcome.summary.add("unsteady_seconds", run->seconds);
  return outcome;
}

}  // namespace efs
