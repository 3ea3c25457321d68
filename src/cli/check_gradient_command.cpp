// efs check-gradient
#include "cli/commands.hpp"

namespace efs {

Outcome check_gradient_command(const Invocation& call, Workbench& bench) {
  const auto [setup, check, gaps, failures] = check_request(call.request, bench);
  Table rows;
  for (const PerturbationCheck& one : check.perturbations) {
    rows.push_back({{"perturbation", one.name},
                    {"decades", one.decades},
                    {"best_error", one.best_error},
                    {"taylor_order", one.taylor_order}});
  }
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
  outcome.draw("kappa", gradient_plot(setup, check), "kappa.csv");
  outcome.failures = failures;
  return outcome;
}

}  // namespace efs
