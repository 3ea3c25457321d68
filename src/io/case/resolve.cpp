#include "io/case/resolve.hpp"

#include "closure/catalogue.hpp"
#include "io/case/checks.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs {
namespace {

Inlet inlet_of(const Case& c, const ClosureModel& closure) {
  if (c.inlet) return *c.inlet;
  if (closure.still || !c.drops) return Inlet::none;
  return closure.rain ? Inlet::rain : Inlet::column;
}

/// The paper's column hangs from x = r. A real column starts from its own mean half-width, (34).
double usual_half_width(const Case& c, Inlet inlet) {
  const double r0 = drops_of(c).flow_rate() / (2 * c.speed);
  return c.stream_half_width > 0 && inlet == Inlet::column ? r0 : c.radius;
}

void refuse_contradictions(const Case& c, const ClosureModel& closure) {
  if (closure.still && closure.rain) {
    throw BadInput("--closure: '" + closure.name +
                   "' sets both .still and .rain, but it can have only one inlet; keep .rain if "
                   "the drops cross the surface, and .still if nothing does");
  }
  if (!c.drops && (closure.needs_drops || closure.rain)) {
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

ClosureInput closure_input(const Problem& c, const std::map<std::string, double>& parameters) {
  const Physics physics = scaled_physics(c);
  return {.radius = c.radius,
          .period = c.period,
          .speed = c.speed,
          .width = c.width,
          .height = c.height,
          .depth = c.depth,
          .gravity = physics.gravity,
          .density_jump = physics.density_jump(),
          .parameters = parameters,
          .surface_tension = physics.surface_tension,
          .liquid_viscosity = physics.liquid.viscosity,
          .gas_viscosity = physics.gas.viscosity,
          .eddy_viscosity = c.eddy_viscosity,
          .flow_rate = c.flow_rate,
          .stream_half_width = c.stream_half_width};
}

}  // namespace

Problem resolved(const Case& c, const ClosureModel& closure) {
  constexpr int frames = 48;  // they make two seconds of film
  const Inlet inlet = inlet_of(c, closure);
  const double end_time = c.end_time.value_or(c.periods * c.period);
  // The other metrics are slow by nature, and a form that was asked for must not be replaced.
  const bool is_particular =
      c.gradient != Gradient::boundary_if_derived || c.metric != MetricSpace::h2;
  return {c,
          inlet,
          c.inlet_half_width.value_or(usual_half_width(c, inlet)),
          c.drops ? c.flow_rate.value_or(drops_of(c).flow_rate()) : 0,
          c.method == Method::cg && is_particular,
          end_time,
          c.snapshot_interval.value_or(end_time / frames),
          c.ripple_wavelength.value_or(c.width)};
}

bool Setup::has_closure() const { return typed.closure != "none"; }

Setup unsteady_setup(const Case& c) {
  Setup setup{resolved(c), {}, {}, c};
  check_unsteady(setup);
  return setup;
}

Setup steady_setup(Case c, const ClosureModel& closure) {
  c.closure = normal_spelling(closure.name);
  Setup setup{resolved(c, closure), closure, {}, c};
  check_steady(setup);
  refuse_contradictions(c, closure);
  setup.input = closure_input(setup, parameter_values(c, closure));
  if (closure.rain_half_width && setup.inlet == Inlet::rain && !c.inlet_half_width)
    setup.inlet_half_width = rain_half_width(closure, setup.input);
  return setup;
}

Setup changed(const Setup& setup, const std::function<void(Case&)>& change) {
  Case c = setup.typed;
  change(c);
  return steady_setup(c, setup.closure);
}

Problem averaging_run(Case c) {
  c.end_time = c.end_time.value_or((c.spin_up + c.periods) * c.period);
  c.snapshot_interval = c.end_time;
  return resolved(c);
}

Problem snapshot_run(Case c) {
  c.period = c.fig3_period.value_or(c.period == Case{}.period ? 1 : c.period);
  c.end_time = 4 * c.period;
  c.snapshot_interval.reset();
  return resolved(c);
}

}  // namespace efs
