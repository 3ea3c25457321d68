#include "study/unsteady/settling.hpp"

#include "io/case/resolve.hpp"
#include "paper/2a_unsteady/beyond/heat.hpp"

namespace efs {

double heat_settling_time(const Problem& c) {
  constexpr double time_constants = 3;  // they leave 5 % of the first guess's error
  return has_heat(c) && c.drops ? time_constants * lumped_pool(c).time_constant : 0;
}

Case with_settled_heat(Case c) {
  const double needed = std::ceil(heat_settling_time(resolved(c)) / c.period);
  if (needed <= c.spin_up) return c;
  if (c.end_time) *c.end_time += (needed - c.spin_up) * c.period;
  c.spin_up = needed;
  return c;
}

double mean_temperature(const Averages& mean) {
  return mean.mean(Moment::FT).sum() / mean.mean(Moment::F).sum();
}

std::string unsettled_heat_warning(const Problem& c, const Statistics& statistics) {
  if (!has_temperature(statistics) || !c.drops) return {};
  constexpr double settled_drift = 0.01;  // of the drops' temperature
  const auto in_block = [&](int b) {
    return mean_temperature(Averages(statistics.grid, statistics.blocks[b]));
  };
  // Only blocks of whole periods are compared, and the last may end within one.
  const int blocks = count(statistics.blocks);
  const double drift = blocks > 2 ? in_block(blocks - 2) - in_block(0) : 0;
  const bool drifts = std::abs(drift) > settled_drift;
  double needed = heat_settling_time(c);
  if (statistics.start >= needed) {
    if (!drifts) return {};
    needed += statistics.start;  // the estimate was too short
  }
  return "the heat had not settled when the averaging began at t = " +
         short_text(statistics.start) +
         (drifts ? ", and the mean temperature then changed by " + short_text(drift, 2) : "") +
         "; this pool needs until about t = " + short_text(needed, 3) + ", so use --spin-up " +
         short_text(std::ceil(needed / c.period), 9) + " and a run that is longer than that";
}

}  // namespace efs
