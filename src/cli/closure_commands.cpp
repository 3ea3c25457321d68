// efs closure, and efs check-gradient
#include "cli/commands.hpp"
#include "figures/figures.hpp"
#include "io/input/checks.hpp"
#include "io/input/settings.hpp"
#include "io/plot/plot.hpp"
#include "paper/4_closure/pulse_model.hpp"

namespace efs {

Outcome closure_command(const Request& request, Workbench& bench) {
  if (request.list) {
    Table rows;
    for (const ClosureModel& model : bench.catalogue) {
      std::vector<std::string> flags;
      for (const Parameter& parameter : closure_parameters({model})) {
        flags.push_back("--" + parameter.name + " " + exact_text(parameter.value));
      }
      rows.push_back(
          {{"name", model.name}, {"summary", model.summary}, {"parameters", joined(flags, " ")}});
    }
    return {{{"closures", rows}}};
  }
  const Case& c = request.parameters;
  check_drops(c);
  if (c.closure != "algebraic") bench.log("note: these figures are those of the algebraic closure");
  const DropTrain drops = drops_of(c);
  const Physics physics = scaled_physics(c);
  const double r0 = sharp_half_width(drops);
  return {{{"r0", r0},
           {"beta", pulse_beta(drops, physics.density_jump())},
           {"phi", mean_indicator(drops, r0)},
           {"flow_rate", flow_rate(c)}}};
}

Outcome check_gradient_command(const Request& request, Workbench& bench) {
  bench.check(request.parameters);
  const ShapeProblem problem = bench.problem(request.parameters);
  bench.log("Solving the direct problem for each ε and each perturbation");
  const GradientCheck check = check_gradient(problem);
  Table rows;
  for (const PerturbationCheck& one : check.perturbations) {
    rows.push_back({{"perturbation", one.name},
                    {"decades", one.decades},
                    {"best_error", one.best_error},
                    {"taylor_order", one.taylor_order}});
  }
  const Plot plot = gradient_plot(request.parameters, check);
  Outcome outcome{{{"perturbations", rows},
                   {"decades", check.decades},
                   {"best_error", check.best_error},
                   {"taylor_order", check.taylor_order},
                   {"boundary_form_gap", gap_between_forms(problem)},
                   {"picture", (request.out / "kappa.svg").string()}},
                  {{"kappa.svg", svg_document(plot)}, {"kappa.csv", lines_csv(plot)}}};
  if (!check.passed()) {
    outcome.failures = {
        "the gradient does not match the finite differences; is the closure smooth, and written "
        "with Real throughout?"};
  }
  return outcome;
}

}  // namespace efs
