#include "study/request/idle_keys.hpp"

#include "numerics/types.hpp"

namespace efs {
namespace {

/// Keys that have no effect if a condition holds, and the reason.
struct IdleKeys {
  bool applies;
  std::string keys;  // with spaces between them
  std::string reason;
};

std::string keys_of(Group group) {
  std::string names;
  for (const Key& key : case_keys()) names += key.group == group ? key.name + " " : "";
  return names;
}

/// What the command itself leaves out.
std::vector<IdleKeys> idle_in_command(const Request& request, bool needs_statistics) {
  using enum Task;
  const auto is = [&](std::initializer_list<Task> tasks) {
    return std::ranges::count(tasks, request.task) > 0;
  };
  const bool uses_run =
      needs_statistics || request.against_run || is({simulate, figure, compare, budget});
  const bool has_table = !request.given.statistics.empty() || is({score, fit, compare});
  const std::string of_run = keys_of(Group::grid) + "periods end-time ";
  const std::string of_start =
      "liquid-discs gas-discs liquid-rectangles gas-rectangles disc-stretch ripple-amplitude "
      "ripple-wavelength ";
  const std::string of_search =
      "closure-sign closure-shear method gradient metric smoothing-length triangles domain "
      "asymmetry tolerance max-iterations max-passes ";
  return {{is({closure}), of_search + keys_of(Group::heat) + "eddy-viscosity",
           "this command solves nothing"},
          {is({simulate}), of_search + "statistics", "this command runs the unsteady flow alone"},
          {is({check_gradient, budget}), keys_of(Group::heat), "this command has no temperature"},
          {is({check_gradient}), "metric smoothing-length", "this command takes no step"},
          {!uses_run, of_run + of_start + (is({score, fit}) ? "" : "true-line ") + "statistics",
           "neither this command nor its closure uses an unsteady run"},
          {is({solve, check_gradient, compare, budget}) && !request.given.statistics.empty(),
           "courant curvature viscosity-mean spin-up",
           "the statistics come from a file, and no run is made"},
          {!has_table, "columns table-unit", "no table is read"},
          {!is({score, fit, compare}),
           "line-columns line-unit flow-columns flow-unit heat-columns heat-unit",
           "no true case is read"},
          {!is({simulate}), "snapshot-interval checkpoint-seconds",
           "only simulate writes snapshots and checkpoints"},
          {!is({figure}), "fig3-period", "it is for Fig. 3"}};
}

/// What other keys switch off. A sweep or a figure may change those, and true cases have their own.
std::vector<IdleKeys> idle_in_case(const Request& request, bool needs_solution) {
  using enum Task;
  if (std::ranges::count(std::array{sweep, figure, score, fit}, request.task) > 0) return {};
  const Case& c = request.given;
  return {{c.method == Method::gauss_newton && request.task != check_gradient,
           "gradient metric smoothing-length", "it is for --method cg"},
          {!needs_solution, "max-passes", "the closure needs no passes"},
          {!has_heat(c), "wall-heat-transfer", "thermal-diffusivity is 0"},
          {c.end_time.has_value(), "periods", "end-time is given"},
          {c.ripple_amplitude == 0, "ripple-wavelength", "ripple-amplitude is 0"},
          {c.liquid_discs.empty() && c.gas_discs.empty(), "disc-stretch", "there are no discs"},
          {!c.drops, "radius speed inlet-half-width flow-rate", "there are no drops"}};
}

}  // namespace

std::vector<std::string> idle_key_warnings(const Request& request,
                                           const std::vector<ClosureModel>& closures) {
  const Case& c = request.given;
  std::vector<std::string> names(closures.size());
  std::ranges::transform(closures, names.begin(), &ClosureModel::name);
  const std::string used = (names.size() > 1 ? "s " : " ") + joined(names, ", ");

  std::vector<std::string> warnings;
  const std::vector<Parameter> read = closure_parameters(closures);
  for (const auto& [name, value] : c.closure_parameters) {
    if (std::ranges::count(read, name, &Parameter::name) == 0)
      warnings.push_back(joined({name, " has no effect with the closure", used}, ""));
  }
  if (request.flagged.contains("closure") && std::ranges::count(names, c.closure) == 0) {
    warnings.push_back("closure = " + c.closure +
                       " has no effect, as this command uses the closure" + used);
  }

  std::vector<IdleKeys> rules =
      idle_in_command(request, std::ranges::any_of(closures, &ClosureModel::needs_statistics));
  std::ranges::copy(
      idle_in_case(request, std::ranges::any_of(closures, &ClosureModel::needs_solution)),
      std::back_inserter(rules));
  for (const std::string& key : request.flagged) {
    const auto rule = std::ranges::find_if(rules, [&](const IdleKeys& one) {
      return one.applies && std::ranges::count(split(one.keys, ' '), key) > 0;
    });
    if (rule != rules.end() && !c.closure_parameters.contains(key))
      warnings.push_back(key + " has no effect here: " + rule->reason);
  }
  return warnings;
}

}  // namespace efs
