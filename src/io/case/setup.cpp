#include "io/case/setup.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "closure/guard.hpp"
#include "io/case/keys.hpp"

namespace efs {
namespace {

void refuse_contradictions(const Case& c, const ClosureModel& closure) {
  if (closure.still && closure.rain) {
    throw BadInput("--closure: '" + closure.name +
                   "' sets both .still and .rain, but it can have only one inlet; keep .rain if "
                   "the drops cross the surface, and .still if nothing does");
  }
  if (!c.drops && (closure.needs_drops || (closure.rain && !closure.needs_statistics))) {
    throw BadInput("--closure: '" + closure.name +
                   "' is a model of the falling drops, and this case has drops = false; none, data "
                   "and data-load need no drops");
  }
}

std::map<std::string, double> parameter_values(const Case& c, const ClosureModel& closure) {
  std::map<std::string, double> values;
  for (const Parameter& parameter : closure.parameters) {
    const auto given = c.closure_parameters.find(normal_spelling(parameter.name));
    const bool is_given = given != c.closure_parameters.end();
    if (is_given && (given->second < parameter.least || given->second > parameter.most)) {
      throw BadInput("--" + given->first + ": the closure '" + closure.name + "' needs it from " +
                     short_text(parameter.least) + " to " + short_text(parameter.most));
    }
    values[parameter.name] = is_given ? given->second : parameter.value;
  }
  return values;
}

/// A closure's parameter hides a key of the same name.
Case with_values(const Setup& setup, const KeyValues& values) {
  Case c = setup.typed();
  const std::vector<Parameter> own = closure_parameters({setup.closure()});
  for (const auto& [name, value] : values) {
    const Key* const key = find_key(name);
    if (std::ranges::count(own, name, &Parameter::name) > 0) {
      c.closure_parameters[name] = value;
    } else if (key == nullptr) {
      throw BadInput(name + ": there is no such key");
    } else if (!(value >= key->bounds.least && value <= key->bounds.most)) {
      throw BadInput("--" + name + ": " + short_text(value) + " is out of its range");
    } else if (const auto* const number = std::get_if<double Case::*>(&key->member)) {
      c.** number = value;
    } else {
      c.*std::get<Automatic Case::*>(key->member) = value;
    }
  }
  return c;
}

}  // namespace

Setup::Setup(Case c) : typed_(std::move(c)), problem_(resolved(typed_)) {
  check_unsteady(problem_);
}

Setup::Setup(Case c, ClosureModel closure)
    : typed_(std::move(c)), closure_(std::move(closure)), problem_(resolved(typed_, closure_)) {
  typed_.closure = normal_spelling(closure_.name);
  check_steady(problem_);
  refuse_contradictions(typed_, closure_);
  const ClosureInput checked = input();
  if (closure_.rain_half_width && problem_.inlet == Inlet::rain && !typed_.inlet_half_width)
    problem_.inlet_half_width = rain_half_width(closure_, checked);
}

ClosureInput Setup::input() const {
  const Problem& c = problem_;
  const Physics physics = scaled_physics(c);
  return {.radius = c.radius,
          .period = c.period,
          .speed = c.speed,
          .width = c.width,
          .height = c.height,
          .depth = c.depth,
          .gravity = physics.gravity,
          .density_jump = physics.density_jump(),
          .parameters = parameter_values(typed_, closure_),
          .surface_tension = physics.surface_tension,
          .liquid_viscosity = physics.liquid.viscosity,
          .gas_viscosity = physics.gas.viscosity,
          .eddy_viscosity = c.eddy_viscosity,
          .flow_rate = c.flow_rate,
          .stream_half_width = c.stream_half_width,
          .length_unit = c.length_unit,
          .velocity_unit = c.velocity_unit,
          .density_unit = c.liquid_density};
}

Setup changed(const Setup& setup, const KeyValues& values) {
  return {with_values(setup, values), setup.closure()};
}

std::vector<Rule> rules_with(const Setup& setup, const KeyValues& values) {
  return steady_rules(resolved(with_values(setup, values), setup.closure()));
}

}  // namespace efs
