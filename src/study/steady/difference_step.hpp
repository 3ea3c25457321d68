// Not in the paper: the step of a finite difference, for a key whose size is not known.
//
// A key may be 0 and act on a scale of 10⁻⁹, or of 10¹³. So a step is judged by what it does: it
// must change the solution by far more than round-off, and half of it must change it half as much.
#pragma once

#include "numerics/types.hpp"

namespace efs {

struct FiniteDifference {
  double step = 0;             // as it was taken, with its sign
  Vector change{};             // of the solution, scaled so that round-off is about machine epsilon
  bool is_negligible = false;  // no step was found that changes the solution
};

/// The first step that is tried, for a key with that value and that default.
double first_difference_step(double value, double default_value);

/// `take` changes the key by a step of about that length, and throws Failure if it cannot. `value`
/// is the key's, and `default_value` its default. Throws Failure if no step is short enough.
FiniteDifference linear_difference(const std::function<FiniteDifference(double step)>& take,
                                   double value, double default_value);

}  // namespace efs
