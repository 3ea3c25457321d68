#include "study/steady/difference_step.hpp"

#include "base/interrupt.hpp"

namespace efs {

double first_difference_step(double value, double default_value) {
  constexpr double relative_step = 1e-5;  // far above round-off, and far below curvature
  return relative_step * std::abs(value != 0 ? value : default_value != 0 ? default_value : 1);
}

FiniteDifference linear_difference(const std::function<FiniteDifference(double step)>& take,
                                   double value, double default_value) {
  // These three are sizes of the solution's change:
  constexpr double least_change = 1e-9;  // far above round-off and a closure's own iterations
  constexpr double most_change = 1e-3;   // one Gauss-Newton step is good to about the same share
  constexpr double most_nonlinearity = 1e-3;  // how far it may be from twice that of half the step
  constexpr double stride = 1e3;   // from one trial to the next, until they bracket a good step
  constexpr int most_trials = 20;  // they span fifty decades either way
  constexpr double narrowest_bracket = 4;

  double step = first_difference_step(value, default_value);
  double too_short = 0;
  double too_long = infinity;
  std::optional<FiniteDifference>
      negligible;  // by the longest step whose effect is below least_change
  std::string cause = "the solution jumps at this value";
  for (int trial = 0; trial < most_trials && too_long > narrowest_bracket * too_short; ++trial) {
    stop_if_interrupted();
    if (value + step == value) break;
    try {
      FiniteDifference whole = take(step);
      const double size = whole.change.lpNorm<Eigen::Infinity>();
      if (size < least_change) {
        too_short = step;
        whole.is_negligible = true;
        negligible = std::move(whole);
      } else if (size <= most_change) {
        // A relative step of 10⁻⁵ needs no check of linearity.
        if (trial == 0 && value != 0) return whole;
        const FiniteDifference half = take(whole.step / 2);
        const Vector nonlinear = whole.change - whole.step / half.step * half.change;
        if (nonlinear.lpNorm<Eigen::Infinity>() <= most_nonlinearity * size) return whole;
      }
    } catch (const Failure& failure) {
      cause = failure.what();
    }
    if (too_short != step) too_long = step;
    step = too_long == infinity ? step * stride
           : too_short == 0     ? step / stride
                                : std::sqrt(too_short) * std::sqrt(too_long);
  }
  // The key does next to nothing for as long as it acts linearly, and that is its derivative.
  if (negligible) return *negligible;
  throw Failure(cause);
}

}  // namespace efs
