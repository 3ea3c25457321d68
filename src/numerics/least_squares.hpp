// Bounded nonlinear least squares, for residuals that are costly. They come in groups, and the sum
// of the groups' norms is minimised, so that one bad group cannot rule the rest.
#pragma once

#include "numerics/types.hpp"

namespace efs {

struct Evaluation {
  Vector residual{};                   // empty at a point where there are none
  std::function<Matrix()> jacobian{};  // there
};
using Residuals = std::function<Evaluation(const Vector& x)>;

struct LeastSquares {
  Vector x;      // the best values so far
  Vector least;  // its bounds
  Vector most;
  std::vector<int> starts{0};  // the first row of each group, and then the number of rows
  double resolution = 0;       // a change of the cost that is too small to matter
  Evaluation at_x{};
  Matrix jacobian{};  // at x, or a negligible step from it
  int iterations = 0;

  /// Gauss-Newton from x. Returns whether it converged. Throws Failure if there are no residuals
  /// at x, nor at any multiple of one of its values.
  bool minimise(const Residuals& residuals, const std::function<void()>& after_step);

  /// The minimum of the linearised problem from `low` to `high`.
  [[nodiscard]] Vector linear_minimum(const Vector& low, const Vector& high) const;

  /// Infinite if there are no residuals.
  [[nodiscard]] double cost(const Vector& r) const;

  /// That of the squares of a group with this norm. It stays finite for a perfect group.
  [[nodiscard]] double group_weight(double norm) const {
    return 1 / (norm + 1e-6 * resolution + 1e-150);
  }
  [[nodiscard]] int groups() const { return count(starts) - 1; }
  [[nodiscard]] auto rows(int group) const {
    return Eigen::seq(starts[group], starts[group + 1] - 1);
  }
};

}  // namespace efs
