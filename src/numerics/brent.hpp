// Line minimisation, (51): R. P. Brent, "Algorithms for Minimization without Derivatives", ch. 5.
#pragma once

#include <functional>

namespace efs {

struct Sample {
  double x = 0;
  double f = 0;
};

struct LineSearch {
  double f_at_zero = 0;
  double slope_at_zero = 0;
  double first_step = 1;
  double longest_step = 1;
  /// A finer one saves Algorithm 1 no iterations.
  double tolerance = 0.05;  // relative, on the step to the vertex of the last parabola
};

/// The least f over 0 <= x <= longest_step; x = 0 if no step lowers f.
/// f returns infinity where it cannot be evaluated.
Sample line_minimum(const std::function<double(double)>& f, const LineSearch& search);

}  // namespace efs
