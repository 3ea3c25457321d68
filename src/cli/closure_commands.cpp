// efs closure
#include "cli/commands.hpp"
#include "io/case/checks.hpp"
#include "paper/4_closure/pulse_model.hpp"

namespace efs {

Outcome closure_command(const Invocation& call, Workbench& bench) {
  if (call.list) {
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
  const Problem c = resolved(call.request.given);
  warn_of_idle_keys(call.request, {call.request.given.closure}, bench);
  check_drops(c);
  if (call.request.given.closure != "algebraic")
    bench.log("note: these figures are those of the algebraic closure");
  const DropTrain drops = drops_of(c);
  const Physics physics = scaled_physics(c);
  const double r0 = sharp_half_width(drops);
  return {{{"r0", r0},
           {"beta", pulse_beta(drops, physics.density_jump())},
           {"phi", mean_indicator(drops, r0)},
           {"flow_rate", c.flow_rate}}};
}

}  // namespace efs
