// Sec. IV, eqs. (27)-(45): the averages of a train of pulses.
#include "paper/4_closure/pulse_model.hpp"

namespace efs {

double pulse_indicator(const DropTrain& drops, double t, double x) {
  return std::fmod(t, drops.period) < drops.period * mean_indicator(drops, x) ? 1 : 0;
}

double mean_indicator(const DropTrain& drops, double x) {
  const auto& [r, T, V_d, w] = drops;
  if (std::abs(x) < w) return 1;  // in the stream, if there is one
  return std::abs(x) < r ? 2 * std::sqrt(r * r - x * x) / (V_d * T) : 0;
}

// Q = πr²/T for separate drops, so this is (35).
double sharp_half_width(const DropTrain& drops) { return drops.flow_rate() / (2 * drops.speed); }

double sharp_indicator(const DropTrain& drops, double x) {
  return std::abs(x) <= sharp_half_width(drops) ? 1 : 0;
}

PulseCorrelations pulse_correlations(const DropTrain& drops, double x, double sharp) {
  // For the share φ of the time F = 1 and v' = V_d (1 - φ); for the rest F = 0 and v' = -V_d φ.
  const double phi = mean_indicator(drops, x);
  const double V_d = drops.speed;
  return {.Fv = V_d * phi * (1 - phi), .Fvv = V_d * V_d * phi * (1 - phi) * (1 - phi - sharp)};
}

double pulse_beta(const DropTrain& drops, double density_jump) {
  const double r0 = sharp_half_width(drops);
  const PulseCorrelations transitional = pulse_correlations(drops, r0, 0);
  const PulseCorrelations inner = pulse_correlations(drops, r0, 1);
  return density_jump * (transitional.Fvv - inner.Fvv);
}

}  // namespace efs
