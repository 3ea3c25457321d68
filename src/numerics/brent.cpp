#include "numerics/brent.hpp"

#include <algorithm>
#include <cmath>

namespace efs {
namespace {

constexpr double golden_section = 0.3819660112501051;

/// From `best` to the vertex of the parabola through the three samples; NaN if there is none.
double parabolic_step(Sample best, Sample second, Sample third) {
  const double r = (best.x - second.x) * (best.f - third.f);
  const double q = (best.x - third.x) * (best.f - second.f);
  return ((best.x - third.x) * q - (best.x - second.x) * r) / (2 * (r - q));
}

/// Narrows the bracket low < best < high, by parabolas while they help and else by golden sections.
Sample brent(const std::function<double(double)>& f, Sample low, Sample best, Sample high,
             double relative_tolerance) {
  Sample second = low.f < high.f ? low : high;
  Sample third = low.f < high.f ? high : low;
  double step = high.x - low.x;
  double earlier_step = step;
  for (int iteration = 0; iteration < 100; ++iteration) {
    const double tolerance = relative_tolerance * best.x;
    if (std::max(best.x - low.x, high.x - best.x) <= 2 * tolerance) break;

    const double parabolic = parabolic_step(best, second, third);
    if (std::abs(parabolic) < std::abs(earlier_step) / 2 && best.x + parabolic > low.x &&
        best.x + parabolic < high.x) {
      if (std::abs(parabolic) < tolerance) break;  // the vertex is where we stand
      earlier_step = step;
      step = parabolic;
    } else {
      earlier_step = (2 * best.x > low.x + high.x ? low.x : high.x) - best.x;
      step = golden_section * earlier_step;
    }

    Sample trial{best.x + step, f(best.x + step)};
    if (trial.f < best.f) std::swap(trial, best);
    (trial.x < best.x ? low : high) = trial;
    if (trial.f <= second.f) std::swap(trial, second);
    if (trial.f <= third.f) third = trial;
  }
  return best;
}

}  // namespace

Sample line_minimum(const std::function<double(double)>& f, const LineSearch& search) {
  const auto at = [&](double x) { return Sample{x, f(x)}; };
  Sample low{0, search.f_at_zero};
  Sample best = at(std::min(search.first_step, search.longest_step));

  // Too long a first step: shorten it until f falls.
  for (int tries = 0; !(best.f < low.f); ++tries) {
    if (tries == 20) return low;
    const Sample high = best;
    best = at(high.x / 4);
    if (best.f < low.f) return brent(f, low, best, high, search.tolerance);
  }
  // Too short a one: lengthen it until f rises.
  for (int tries = 0; tries < 100 && best.x < search.longest_step; ++tries) {
    const Sample high = at(std::min(3 * best.x, search.longest_step));
    if (!(high.f < best.f)) return brent(f, low, best, high, search.tolerance);
    low = best;
    best = high;
  }
  return best;
}

}  // namespace efs
