// efs closure
#include "cli/commands.hpp"
#include "io/case/checks.hpp"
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

}  // namespace efs
