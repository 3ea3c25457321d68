#include "closure/catalogue.hpp"

namespace efs {

const ClosureModel& find_closure(const Catalogue& catalogue, const std::string& name) {
  std::string known;
  for (const ClosureModel& model : catalogue) {
    if (model.name == name) return model;
    known += (known.empty() ? "" : ", ") + model.name;
  }
  throw BadInput("there is no closure '" + name + "'; the closures are " + known);
}

Closure make_closure(const ClosureModel& model, const Case& c, const MeanFields& mean) {
  const Physics physics = scaled_physics(c);
  ClosureInput input{.radius = c.radius,
                     .period = c.period,
                     .speed = c.speed,
                     .width = c.width,
                     .height = c.height,
                     .depth = c.depth,
                     .gravity = physics.gravity,
                     .density_jump = physics.liquid.density - physics.gas.density,
                     .mean = mean};
  for (const Parameter& parameter : model.parameters) {
    const auto given = c.closure_parameters.find(parameter.name);
    input.parameters[parameter.name] =
        given == c.closure_parameters.end() ? parameter.value : given->second;
  }
  return model.make(input);
}

}  // namespace efs
