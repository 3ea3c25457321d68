// efs solve

#include "cli/commands.hpp"
#include "io/results/vtk.hpp"
#include "study/steady/surface_measures.hpp"

namespace efs {
namespace {

std::string history_csv(const Solution& solution) {
  Table rows;
  for (const IterationRecord& record : solution.history) {
    rows.push_back({{"iteration", record.iteration},
                    {"cost", record.cost},
                    {"step", record.step},
                    {"neck_half_width", record.neck_half_width},
                    {"triangles", record.triangles},
                    {"remeshed", record.remeshed ? 1 : 0},
                    {"eddy_viscosity", record.eddy_viscosity},
                    {"surface_tension", record.surface_tension},
                    {"method", spelled(record.method)},
                    {"pass", record.pass},
                    {"flow_solves", record.flow_solves}});
  }
  return csv_text(rows);
}

}  // namespace

Outcome solve_command(const Invocation& call, Workbench& bench) {
  const Solved solved = solve_request(call.request, bench);
  const Result& result = solved.result;
  Outcome outcome{solution_summary(solved.setup, result),
                  {{"surface.csv", csv_text(surface_table(solved))},
                   {"history.csv", history_csv(result)},
                   {"surface.svg", svg_document(surface_plot(solved.setup, result))}}};
  if (result.flow) outcome.files["flow.vtu"] = vtu_text(result.flow->nodes());
  outcome.summary.add({{"gradient", result.form == Form::boundary ? "boundary" : "volume"},
                       {"warnings", joined(bench.warnings(), "; ")}});
  if (!result.fields.empty()) outcome.summary.add("balances", balance_table(result));
  outcome.summary.add("measures", Value::object(solved.measures.record()));
  Record rates;
  for (int k = 0; k < count(solved.sensitivities); ++k) {
    const Measures column{solved.measures.names, solved.measure_rates.col(k)};
    rates.add(solved.sensitivities[k].key, Value::object(column.record()));
  }
  if (!rates.entries.empty()) outcome.summary.add("measure_sensitivities", Value::object(rates));
  outcome.pictures = {"surface.svg"};

  const bool could_switch = result.method == Method::cg && result.last && result.passes == 1;
  if (!result.converged())
    outcome.failures = {result.ending.cause +
                        (could_switch ? "; --method gauss-newton may do better" : "")};
  if (!solved.sensitivity_failure.empty()) outcome.failures = {solved.sensitivity_failure};
  return outcome;
}

}  // namespace efs
