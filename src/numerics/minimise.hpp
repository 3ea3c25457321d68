// The Gauss-Newton iteration for least_squares.hpp, for residuals that are costly and a little
// noisy.
//
// Each step goes to the minimum of the linearised problem within a trust region, and is halved
// until the cost falls. With an objective f, the BFGS formula estimates the second derivatives, and
// the method is sequential quadratic programming (Nocedal and Wright, Numerical Optimization,
// Ch. 18).
#pragma once

#include "numerics/least_squares.hpp"

namespace efs {

constexpr int most_minimise_iterations = 40;  // four times what a start 1000 times off takes

struct MinimiseOptions {
  /// It has converged when a step changes no value by more than this share. The next step would be
  /// far shorter still.
  double step_tolerance = 1e-3;
  /// Whether to try multiples of each value before it stops, in case the minimum is only local.
  bool coordinate_search = true;
  std::function<void()> after_step = [] {};  // also called at the start
};

/// Moves the problem's x to the minimum, and returns whether it converged. Throws Failure if the
/// residuals are undefined at x, and at each multiple of one of its values that is tried.
bool minimise(LeastSquares& problem, const Residuals& residuals,
              const MinimiseOptions& options = {});

}  // namespace efs
