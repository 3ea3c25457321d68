// efs check-gradient
#include "cli/commands.hpp"

namespace efs {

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
  const std::vector<FormGap> gaps = compare_forms(problem);
  Table gap_rows;
  for (const FormGap& gap : gaps) {
    if (gap.triangles == 0) continue;
    gap_rows.push_back({{"triangles", gap.triangles},
                        {"gap_inside", gap.inside},
                        {"gap_at_lip", gap.at_lip},
                        {"passed", !gap.is_too_large()}});
  }
  Outcome outcome{{{"perturbations", rows},
                   {"decades", check.decades},
                   {"best_error", check.best_error},
                   {"taylor_order", check.taylor_order},
                   {"boundary_form_gap", gaps[0].inside},
                   {"boundary_form", gap_rows}}};
  outcome.draw("kappa", gradient_plot(request.parameters, check), "kappa.csv");
  if (!check.passed()) {
    outcome.failures.emplace_back(
        "the gradient does not match the finite differences; is the closure smooth, written with "
        "Real throughout, and local? To depend on the solution at other points, it must set "
        ".needs_solution = true and read in.last");
  }
  if (gaps.back().is_too_large()) {
    outcome.failures.push_back("the boundary form does not approach the volume form, even with " +
                               std::to_string(gaps.back().triangles) +
                               " triangles; --gradient volume avoids it");
  }
  return outcome;
}

}  // namespace efs
