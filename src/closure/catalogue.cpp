#include "closure/catalogue.hpp"

#include "io/case/keys.hpp"

namespace efs {
namespace {

/// What is wrong with the model, and the cure; empty if nothing is.
std::string fault_of(const ClosureModel& model) {
  const auto is_usable = [](const std::string& name) {
    return !name.empty() && name[0] != '-' &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string::npos;
  };
  const std::string rule = "use letters, digits, hyphens and underscores";
  if (!is_usable(model.name)) return "its name cannot be typed as a value; " + rule;
  if (!model.make) return "it has no function; set .make";
  for (const Parameter& parameter : model.parameters) {
    const std::string name = normal_spelling(parameter.name);
    if (!is_usable(name)) return "its parameter '" + parameter.name + "' cannot be a flag; " + rule;
    if (is_reserved(name)) {
      return joined({"efs has a key or flag '", name,
                     "' of its own; rename that parameter, say to '", model.name, "-", name, "'"},
                    "");
    }
  }
  return {};
}

}  // namespace

Catalogue catalogue_with(const std::vector<ClosureModel>& more) {
  Catalogue all = built_in_closures();
  const auto name_of = [](const ClosureModel& model) { return normal_spelling(model.name); };
  // Users may have taken these names before efs did, so theirs win.
  for (const std::string name : {"rain", "mixing-length", "data-load", "one-equation"}) {
    if (std::ranges::count(more, name, name_of) == 0) continue;
    std::erase_if(all, [&](const ClosureModel& ours) { return ours.name == name; });
  }
  all.insert(all.end(), more.begin(), more.end());
  for (ClosureModel& model : all) model.name = normal_spelling(model.name);
  for (ClosureModel& model : all) {
    if (std::ranges::count(all, model.name, &ClosureModel::name) > 1) {
      throw BadInput("two closures are named '" + model.name + "'; change the .name of one");
    }
    const std::string fault = fault_of(model);
    if (fault.empty()) continue;
    model = {.name = model.name,
             .summary = "unusable: " + fault,
             .make = [fault](const ClosureInput&) -> Closure { throw BadInput(fault); }};
  }
  return all;
}

const ClosureModel& find_closure(const Catalogue& catalogue, const std::string& name) {
  std::string known;
  for (const ClosureModel& model : catalogue) {
    if (normal_spelling(model.name) == normal_spelling(name)) return model;
    known += (known.empty() ? "" : ", ") + model.name;
  }
  throw BadInput("there is no closure '" + name + "'; the closures are " + known);
}

Closure make_closure(const ClosureModel& model, const Case& c, const MeanFields& mean,
                     const std::optional<SteadySolution>& last) {
  const Physics physics = scaled_physics(c);
  ClosureInput input{.radius = c.radius,
                     .period = c.period,
                     .speed = c.speed,
                     .width = c.width,
                     .height = c.height,
                     .depth = c.depth,
                     .gravity = physics.gravity,
                     .density_jump = physics.density_jump(),
                     .mean = mean,
                     .surface_tension = physics.surface_tension,
                     .liquid_viscosity = physics.liquid.viscosity,
                     .gas_viscosity = physics.gas.viscosity,
                     .eddy_viscosity = c.eddy_viscosity,
                     .flow_rate = flow_rate(c),
                     .last = last,
                     .stream_half_width = c.stream_half_width};
  for (const Parameter& parameter : model.parameters) {
    const auto given = c.closure_parameters.find(normal_spelling(parameter.name));
    const bool is_given = given != c.closure_parameters.end();
    if (is_given && (given->second < parameter.least || given->second > parameter.most)) {
      throw BadInput("--" + given->first + ": the closure '" + model.name + "' needs it from " +
                     short_text(parameter.least) + " to " + short_text(parameter.most));
    }
    input.parameters[parameter.name] = is_given ? given->second : parameter.value;
  }
  return guarded_closure(model, input);
}

}  // namespace efs
