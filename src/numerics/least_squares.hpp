// A constrained nonlinear least-squares problem, as `fit` and `design` pose it:
//
//   minimise   Σ ‖r_g(x)‖ + f(x)   within bounds and inequalities.
//
// The residuals r come in groups g. Their norms are added, and not their squares, so that one bad
// group cannot dominate the rest. Only a design has the objective f. Its goals are then the
// residuals, whose norm is an exact penalty: the minimum meets them exactly.
// This file has the problem and its local model; minimise.hpp has the iteration.
#pragma once

#include "numerics/quadratic_program.hpp"

namespace efs {

struct Evaluation {
  Vector residual{};                   // with f last, if there is one; empty where it is undefined
  std::function<Matrix()> jacobian{};  // there; it is costly, and so computed only on demand
};
using Residuals = std::function<Evaluation(const Vector& x)>;

struct LeastSquares {
  Vector x;      // the best values so far
  Vector least;  // their bounds
  Vector most;
  std::vector<int> group_starts{0};  // the first row of each group, and then the number of rows
  double resolution = 0;             // a change of the cost that is too small to matter
  /// Further constraints on the step from a given x, linearised there.
  std::function<Inequalities(const Vector& x)> constraints{};
  /// If it is not empty, the model has the term ½ step·hessian step. That picks the shortest of
  /// equally good steps, and stands for the second derivatives of f.
  Matrix hessian{};

  Evaluation at_x{};
  Matrix jacobian{};  // at x, or a negligible step from it
  int iterations = 0;

  /// Infinite if the residuals are undefined.
  [[nodiscard]] double cost(const Vector& r) const;
  /// The cost at `next`, with the residuals linearised at x.
  [[nodiscard]] double model_cost(const Vector& next) const;
  /// The minimum of that model from `low` to `high`: the end of a Gauss-Newton step.
  [[nodiscard]] Vector model_minimum(const Vector& low, const Vector& high) const;

  /// For each row of r, the weight w that makes w r the derivative of the cost by r: 1/‖r_g‖. It
  /// stays finite for a group that is zero. The row of f has none.
  [[nodiscard]] Vector weights(const Vector& r) const;

  [[nodiscard]] bool has_objective() const { return at_x.residual.size() > group_starts.back(); }
  [[nodiscard]] int groups() const { return count(group_starts) - 1; }
  [[nodiscard]] auto rows(int group) const {
    return Eigen::seq(group_starts[group], group_starts[group + 1] - 1);
  }
};

}  // namespace efs
