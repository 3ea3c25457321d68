#include "study/steady/difference_step.hpp"

#include "base/interrupt.hpp"

namespace efs {

FiniteDifference linear_difference(const std::function<FiniteDifference(double step)>& take,
                                   double value, double usual) {
  // The first step, as a share of the key's value: far above round-off, and far below curvature.
  constexpr double first_share = 1e-5;
  constexpr double least_change =
      1e-9;                             // round-off and a closure's own iterations are far below it
  constexpr double most_change = 1e-3;  // one Gauss-Newton step is good to about the same share
  constexpr double most_bend =
      1e-3;                       // of a change: how far it may be from twice that of half the step
  constexpr double stride = 1e3;  // from one trial to the next, until they bracket a good step
  constexpr int most_trials = 20;  // they span fifty decades either way
  constexpr double narrowest_bracket = 4;

  double step = first_share * std::abs(value != 0 ? value : usual != 0 ? usual : 1);
  double too_short = 0;
  double too_long = infinity;
  std::optional<FiniteDifference> faint;  // by the longest step that is too short
  std::string cause = "the solution jumps at this value";
  for (int trial = 0; trial < most_trials && too_long > narrowest_bracket * too_short; ++trial) {
    stop_if_interrupted();
    if (value + step == value) break;
    try {
      FiniteDifference whole = take(step);
      const double size = whole.change.lpNorm<Eigen::Infinity>();
      if (size < least_change) {
        too_short = step;
        faint = std::move(whole);
      } else if (size <= most_change) {
        if (trial == 0 && value != 0) return whole;  // the key's own size vouches for this step
        const FiniteDifference half = take(whole.step / 2);
        const Vector bend = whole.change - whole.step / half.step * half.change;
        if (bend.lpNorm<Eigen::Infinity>() <= most_bend * size) return whole;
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
  if (faint) return *faint;
  throw Failure(cause);
}

}  // namespace efs
