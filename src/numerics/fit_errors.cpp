#include "numerics/fit_errors.hpp"

#include "numerics/minimise.hpp"

namespace efs {
namespace {

constexpr double tiny_norm = 1e-150;  // keeps a division by zero finite, and its square too

/// The inverse of a matrix JᵀJ, even if two columns of J are alike, or one is zero.
Matrix inverse_of_normal(const Matrix& normal) {
  constexpr double ridge = 1e-12;
  const Vector scale = normal.diagonal().cwiseSqrt().cwiseMax(tiny_norm).cwiseInverse();
  const Matrix identity = Matrix::Identity(normal.rows(), normal.cols());
  const Matrix scaled = scale.asDiagonal() * normal * scale.asDiagonal() + ridge * identity;
  return scale.asDiagonal() * solve_dense(scaled, identity) * scale.asDiagonal();
}

/// The variances of `influence` times z, if z is a sample of a first-order autoregressive noise: it
/// has one variance, and the correlation ρ^k between rows that are k apart. The fit has used up
/// `fitted` of its degrees of freedom.
Vector autoregressive_variances(const Matrix& influence, const Vector& z, double fitted) {
  const Eigen::Index n = z.size();
  const double rho =
      std::max(0.0, z.head(n - 1).dot(z.tail(n - 1)) / (z.squaredNorm() + tiny_norm));
  const double independent = std::max(1.0, count(z) * (1 - rho) / (1 + rho));
  const double variance =
      z.squaredNorm() / count(z) * independent / std::max(1.0, independent - fitted);
  Vector sum = Vector::Zero(influence.rows());
  Vector earlier = sum;  // the effects of the rows before, faded by ρ
  for (const auto& effect : influence.colwise()) {
    sum += effect.cwiseProduct(effect + 2 * earlier);
    earlier = rho * (earlier + effect);
  }
  return variance * sum;
}

/// The Taylor polynomial of the residuals at the problem's x.
struct TaylorModel {
  const LeastSquares& problem;
  Matrix jacobian;
  std::vector<Matrix>
      second_derivatives{};  // of the Jacobian by each unknown; none if it is linear

  /// Its minimum from `low` to `high`, without the rows from `first` up to `end`.
  [[nodiscard]] Vector minimum_without(int first, int end, const Vector& low,
                                       const Vector& high) const {
    const auto residuals = [&](const Vector& values) -> Evaluation {
      const Vector step = values - problem.x;
      Matrix J = jacobian;
      for (int k = 0; k < count(second_derivatives); ++k) J += step[k] * second_derivatives[k];
      Vector r = problem.at_x.residual + (jacobian + J) * step / 2;
      J.middleRows(first, end - first).setZero();
      r.segment(first, end - first).setZero();
      return {r, [J] { return J; }};
    };
    constexpr double finer = 1e-3;  // than the fit itself: the model is cheap, and has no noise
    LeastSquares rest{
        problem.x,          low, high, problem.group_starts, finer * problem.resolution,
        problem.constraints};
    minimise(
        rest, residuals,
        {.step_tolerance = finer * MinimiseOptions().step_tolerance, .coordinate_search = false});
    return rest.x;
  }
};

/// The derivative of the Jacobian by unknown k, from a step to either side; or an empty matrix.
Matrix second_derivative(const TaylorModel& model, const Residuals& residuals, int k, double step) {
  const LeastSquares& problem = model.problem;
  for (const double value : {problem.x[k] + step, problem.x[k] - step}) {
    if (value < problem.least[k] || value > problem.most[k]) continue;
    Vector nearby = problem.x;
    nearby[k] = value;
    const Evaluation there = residuals(nearby);
    if (there.residual.size() > 0)
      return (there.jacobian() - model.jacobian) / (value - problem.x[k]);
  }
  return {};
}

}  // namespace

Collinearity::Collinearity(const Matrix& jacobian) {
  const Matrix J =
      jacobian * jacobian.colwise().norm().cwiseMax(tiny_norm).cwiseInverse().asDiagonal();
  correlation = J.transpose() * J;
  inflation = inverse_of_normal(correlation).diagonal();
}

// B is estimated in two ways, and the larger error is given. The first pools the residuals of a
// group, which is precise if its noise has one variance. The second takes each residual for its own
// row's noise, which is right if it is not (the estimator HC2 of MacKinnon and White).
Vector sandwich_errors(const LeastSquares& problem, const Vector& noise) {
  constexpr double least_share_left = 0.05;  // a row that alone fixes an unknown shows no noise
  const Vector& r = problem.at_x.residual;
  const Matrix& J = problem.jacobian;
  if (r.size() <= J.cols()) return Vector::Constant(J.cols(), unknown);
  // How a change of each residual moves the minimum, and each row's leverage.
  const Matrix weighted = J.transpose() * problem.weights(r).asDiagonal();
  const Matrix influence = inverse_of_normal(weighted * J) * weighted;
  const Eigen::ArrayXd leverage = J.cwiseProduct(influence.transpose()).rowwise().sum();

  Vector pooled = Vector::Zero(J.cols());
  for (int g = 0; g < problem.groups(); ++g) {
    const auto rows = problem.rows(g);
    const Vector sizes = noise(rows).cwiseMax(tiny_norm);
    pooled += autoregressive_variances(influence(Eigen::indexing::all, rows) * sizes.asDiagonal(),
                                       r(rows).cwiseQuotient(sizes), leverage(rows).sum());
  }
  const Vector hc2_variances = r.array().square() / (1 - leverage).max(least_share_left);
  return pooled.cwiseMax(influence.cwiseAbs2() * hc2_variances).cwiseSqrt();
}

Vector Refits::jackknife_errors() const {
  const auto n = static_cast<double>(values.cols());
  return (values.colwise() - values.rowwise().mean()).rowwise().norm() * std::sqrt((n - 1) / n);
}

Refits refits_without_each(const LeastSquares& problem, const Residuals& residuals,
                           const std::vector<int>& parts) {
  // Second derivatives are differenced over a standard error, kept within these shares of a value.
  constexpr double least_step = 0.03;  // less would show the noise of new meshes
  constexpr double most_step = 0.25;
  constexpr double trusted_errors = 3;  // how far the model is used, in the linear one's errors
  TaylorModel model{problem, problem.at_x.jacobian()};
  Refits refits{Matrix(problem.x.size(), count(parts) - 1)};
  const auto refit = [&](const Vector& low, const Vector& high) {
    for (int k = 0; k + 1 < count(parts); ++k)
      refits.values.col(k) = model.minimum_without(parts[k], parts[k + 1], low, high);
  };
  refit(problem.least, problem.most);

  const Vector errors = refits.jackknife_errors();
  for (int k = 0; k < count(errors); ++k) {
    const double size = std::abs(problem.x[k]);
    const double step =
        size == 0 ? errors[k] : std::clamp(errors[k], least_step * size, most_step * size);
    model.second_derivatives.push_back(
        errors[k] == 0 ? Matrix(0 * model.jacobian) : second_derivative(model, residuals, k, step));
    if (model.second_derivatives.back().size() == 0) return {refits.values, true};
  }
  const Vector reach = trusted_errors * errors;
  refit(problem.least.cwiseMax(refits.values.rowwise().minCoeff() - reach),
        problem.most.cwiseMin(refits.values.rowwise().maxCoeff() + reach));
  return refits;
}

}  // namespace efs
