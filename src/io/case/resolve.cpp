#include "io/case/resolve.hpp"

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
