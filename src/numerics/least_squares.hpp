// Bounded nonlinear least squares, for residuals that are costly and a little noisy.
#pragma once

#include <functional>

#include "numerics/types.hpp"

namespace efs {

/// The residuals at each of several points, which may be worked on side by side. They are empty at
/// a point where there are none.
using Residuals = std::function<std::vector<Vector>(const std::vector<Vector>& points)>;

struct LeastSquares {
  Vector x;
  Vector least;  // its bounds
  Vector most;
  Vector typical;  // the size of each unknown where it is near zero
  Vector residual{};
  Matrix jacobian{};
  int iterations = 0;

  /// Gauss-Newton from x, with differences for the derivatives and halved steps. Returns whether it
  /// converged. Throws Failure if there are no residuals at x, or on both sides of it.
  bool minimise(const Residuals& residuals, const std::function<void()>& after_step);

  /// The minimum of the linearised problem within the bounds, with each row weighted.
  [[nodiscard]] Vector linear_minimum(const Vector& row_weights) const;

 private:
  [[nodiscard]] Vector sizes() const { return x.cwiseAbs().cwiseMax(typical); }
  void differentiate(const Residuals& residuals);
};

}  // namespace efs
