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
  Vector x;      // the best values so far
  Vector least;  // its bounds
  Vector most;
  std::vector<int> starts{0};  // the first row of each group, and then the number of rows
  double clear_change = 0;     // a norm of the residuals that stands well out of their noise
  Vector residual{};
  Matrix jacobian{};
  Vector clear_steps{};  // the change in each unknown that makes that norm; 0 if none was found
  int iterations = 0;

  /// Gauss-Newton from x, with differences for the derivatives. All its lengths follow the present
  /// x. Returns whether it converged. Throws Failure if there are no residuals near x, or on both
  /// sides of it.
  bool minimise(const Residuals& residuals, const std::function<void()>& after_step);

  /// A few more steps with the Jacobian as it is, for residuals that have changed a little.
  void refine(const Residuals& residuals);

  /// Sets the Jacobian at x. Returns false if noise is all that one of its columns holds.
  bool differentiate(const Residuals& residuals);

  /// The minimum of the linearised problem from `low` to `high`, without one group or with all.
  [[nodiscard]] Vector linear_minimum(const Vector& low, const Vector& high,
                                      int left_out = -1) const;

  /// Infinite if there are no residuals.
  [[nodiscard]] double cost(const Vector& r) const;

 private:
  [[nodiscard]] Vector probe(int k, int round) const;
  bool descend(const Residuals& residuals);
  bool leap(const Residuals& residuals);
};

}  // namespace efs
