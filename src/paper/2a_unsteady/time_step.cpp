// Sec. II A, eq. (11): the limits on the time step, and the times on which a step must end.
#include "paper/2a_unsteady/time_step.hpp"

#include "paper/2a_unsteady/beyond/safeguards.hpp"

namespace efs {
namespace {

/// Two times this close, relatively, are one.
constexpr double time_round_off = 1e-12;
/// Keeps round-off from adding a step, or from missing a time at which a step must end.
constexpr double time_slack = 1e-9;
/// Steps end on each quarter of a period, where Fig. 3 takes its snapshots.
constexpr int stops_per_period = 4;

/// The first time after t on which a step must end. A finished run gets one too, so that it can be
/// continued from its last state.
double next_stop(const Problem& c, double t) {
  const bool over = run_is_over(c, t);
  if (!c.drops) return over ? t + c.end_time : c.end_time;
  const double quarter = c.period / stops_per_period;
  const double next_quarter = (std::floor(t / quarter + time_slack) + 1) * quarter;
  const bool ends_sooner = !over && c.end_time < next_quarter * (1 - time_round_off);
  return ends_sooner ? c.end_time : next_quarter;
}

}  // namespace

double stable_step(const Problem& c, const State& state, double filling_rate) {
  const Grid grid = case_grid(c);
  const Physics physics = scaled_physics(c);
  const double h = std::min(grid.hx, grid.hy);
  const double density_sum = physics.liquid.density + physics.gas.density;
  const double V_d = c.drops ? c.speed : 0;

  // Each limit is written as a rate, 1/Δt, which is 0 if its cause is absent.
  const double flow = filling_rate / c.courant;
  const double falling = (V_d / h + std::sqrt(physics.gravity / h)) / c.courant;
  const double capillary = std::sqrt(2 * pi * physics.surface_tension / (density_sum * h * h * h));
  const double rate = std::max({flow, falling, capillary});

  constexpr double most_steps = 1e9;  // a run that needs more would never end
  if (rate * c.end_time > most_steps) {
    const char* cause = rate == flow      ? "the flow's speed"
                        : rate == falling ? "the drops' speed or gravity"
                                          : "the surface tension";
    fail_run(grid, state,
             "the time step collapses to " + short_text(1 / rate) + " because of " + cause);
  }
  return 1 / rate;
}

bool run_is_over(const Problem& c, double t) { return t >= c.end_time * (1 - time_round_off); }

double end_of_next_step(const Problem& c, const State& state, double filling_rate) {
  const double t = state.time;
  const double stop = next_stop(c, t);
  const double steps = std::ceil((stop - t) / stable_step(c, state, filling_rate) - time_slack);
  return steps <= 1 ? stop : t + (stop - t) / steps;
}

}  // namespace efs
