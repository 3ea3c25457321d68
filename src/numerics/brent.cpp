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

/// The vertex of the parabola with the value and slope at 0 through the sample, if it is near.
double foretold_minimum(const LineSearch& search, Sample sample) {
  const double fall = -search.slope_at_zero * sample.x;  // of a straight line
  const double bend = sample.f - search.f_at_zero + fall;
  return sample.x * (bend > 0 ? std::clamp(fall / (2 * bend), 0.1, 4.0) : 4.0);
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
  const auto is_near = [&](double step, Sample sample) {
    return std::abs(step) < search.tolerance * sample.x;
  };
  Sample low{0, search.f_at_zero};
  Sample best = at(std::min(search.first_step, search.longest_step));
  const double second_step = std::min(foretold_minimum(search, best), search.longest_step);
  if (best.f < low.f && is_near(second_step - best.x, best)) return best;
  Sample high = at(second_step);
  if (high.x < best.x) std::swap(best, high);

  // Too long a step: shorten it until f falls.
  for (int tries = 0; !(best.f < low.f); ++tries) {
    if (tries == 20) return low;
    high = best;
    best = at(high.x / 4);
  }
  // Too short a one: lengthen it until f rises.
  for (int tries = 0; high.f < best.f; ++tries) {
    const bool at_vertex = is_near(parabolic_step(high, best, low), high);
    if (at_vertex || high.x == search.longest_step || tries == 100) return high;
    low = best;
    best = high;
    high = at(std::min(2 * best.x, search.longest_step));
  }
  return brent(f, low, best, high, search.tolerance);
}

}  // namespace efs
