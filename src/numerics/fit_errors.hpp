// How well the minimum of a least-squares problem is known.
#pragma once

#include "numerics/least_squares.hpp"

namespace efs {

/// The correlations between the columns of the Jacobian, and how much the other unknowns raise the
/// variance of each: the variance inflation factors.
struct Collinearity {
  explicit Collinearity(const Matrix& jacobian);

  Matrix correlation;
  Vector inflation;
};

/// Standard errors from the scatter of the residuals. Within each group, the noise of a row is in
/// proportion to its entry of `noise`. The weights of the rows need not be those of the noise, so
/// this takes the sandwich formula, A⁻¹ B A⁻¹: A is the Hessian, and B the covariance of the
/// gradient. All are NaN if there are no more rows than unknowns.
Vector sandwich_errors(const LeastSquares& problem, const Vector& noise);

/// Leave-one-out cross-validation. A column for each part of the rows: the minimum without that
/// part. `parts` has the first row of each, and then the number of rows. These refits use a model
/// of the residuals of second order, which takes one more Jacobian for each unknown. They use the
/// linear model if the residuals are defined on neither side of x; `is_linear` then says so.
struct Refits {
  Matrix values;
  bool is_linear = false;

  /// The jackknife: their scatter gives standard errors that need no assumption about the
  /// residuals.
  [[nodiscard]] Vector jackknife_errors() const;
};
Refits refits_without_each(const LeastSquares& problem, const Residuals& residuals,
                           const std::vector<int>& parts);

}  // namespace efs
