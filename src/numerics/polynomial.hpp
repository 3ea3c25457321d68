// Not in the paper: Lagrange's interpolation.
#pragma once

#include "numerics/types.hpp"

namespace efs {

/// The value at x of the polynomial through the samples, of which there must be one at least.
inline Vector interpolated(const std::map<double, Vector>& samples, double x) {
  Vector sum = Vector::Zero(samples.begin()->second.size());
  for (const auto& [x_i, value] : samples) {
    double weight = 1;
    for (const auto& other : samples) {
      if (other.first != x_i) weight *= (x - other.first) / (x_i - other.first);
    }
    sum += weight * value;
  }
  return sum;
}

}  // namespace efs
