// Bounded nonlinear least squares, for residuals that are costly and a little noisy. They come in
// groups, and the sum of the groups' norms is minimised, so that one bad group cannot rule the
// rest.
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
  Vector typical;              // the size of each unknown where it is near zero
  std::vector<int> starts{0};  // the first row of each group, and then the number of rows
  double clear_change = 0;     // a norm of the residuals that stands well out of their noise
  Vector residual{};
  Matrix jacobian{};
  Vector shares{};  // the step of each difference, over the size of its unknown
  int iterations = 0;

  /// Gauss-Newton from x, with differences for the derivatives and halved steps. Returns whether it
  /// converged. Throws Failure if there are no residuals at x, or on both sides of it.
  bool minimise(const Residuals& residuals, const std::function<void()>& after_step);

  /// A few more steps with the Jacobian as it is, for residuals that have changed a little.
  void refine(const Residuals& residuals);

  /// Sets the Jacobian at x.
  void differentiate(const Residuals& residuals);

  /// The minimum of the linearised problem within the bounds, without one group or with all.
  [[nodiscard]] Vector linear_minimum(int left_out = -1) const;

  [[nodiscard]] double cost(const Vector& r) const;

 private:
  [[nodiscard]] Vector sizes() const { return x.cwiseAbs().cwiseMax(typical); }
  [[nodiscard]] Vector shifted(int k, double direction) const;
  [[nodiscard]] Vector weighted_minimum(const Vector& row_weights) const;
};

}  // namespace efs
