#include "numerics/fit_errors.hpp"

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

/// The variances of `effects` times z, for a noise that is like the sample z: it has one size, and
/// the correlation ρ^k between rows that are k apart. `fitted` unknowns have taken some of it out.
Vector variances_from_even_noise(const Matrix& effects, const Vector& z, double fitted) {
  const Eigen::Index n = z.size();
  const double rho =
      std::max(0.0, z.head(n - 1).dot(z.tail(n - 1)) / (z.squaredNorm() + tiny_norm));
  const double independent = std::max(1.0, count(z) * (1 - rho) / (1 + rho));
  const double variance =
      z.squaredNorm() / count(z) * independent / std::max(1.0, independent - fitted);
  Vector sum = Vector::Zero(effects.rows());
  Vector earlier = sum;  // the effects of the rows before, faded by ρ
  for (const auto& effect : effects.colwise()) {
    sum += effect.cwiseProduct(effect + 2 * earlier);
    earlier = rho * (earlier + effect);
  }
  return variance * sum;
}

/// The residuals near the problem's x. `bends[k]` is the derivative of the Jacobian by unknown k.
struct QuadraticModel {
  const LeastSquares& problem;
  Matrix jacobian;
  std::vector<Matrix> bends{};

  /// The problem, linearised at `values` and with no residuals in those rows.
  [[nodiscard]] LeastSquares without(int first, int end, const Vector& values) const {
    const Vector step = values - problem.x;
    LeastSquares rest{values, problem.least, problem.most, problem.starts, problem.resolution};
    rest.jacobian = jacobian;
    for (int k = 0; k < count(bends); ++k) rest.jacobian += step[k] * bends[k];
    rest.at_x.residual = problem.at_x.residual + (jacobian + rest.jacobian) * step / 2;
    rest.jacobian.middleRows(first, end - first).setZero();
    rest.at_x.residual.segment(first, end - first).setZero();
    return rest;
  }

  /// By Gauss-Newton, from `low` to `high`.
  [[nodiscard]] Vector minimum_without(int first, int end, const Vector& low,
                                       const Vector& high) const {
    constexpr int most_steps = 8;      // each leaves a third of the way or less
    constexpr int most_halvings = 10;  // a step along a curved valley may be far too long
    LeastSquares rest = without(first, end, problem.x);
    const auto cost = [](const LeastSquares& one) { return one.cost(one.at_x.residual); };
    for (int step = 0; step < (bends.empty() ? 1 : most_steps); ++step) {
      LeastSquares next = without(first, end, rest.linear_minimum(low, high));
      for (int n = 0; n < most_halvings && !(cost(next) < cost(rest)); ++n)
        next = without(first, end, (rest.x + next.x) / 2);
      if (!(cost(next) < cost(rest))) break;
      rest = next;
    }
    return rest.x;
  }
};

/// The derivative of the Jacobian by unknown k, from a step to either side; or an empty matrix.
Matrix bend_along(const QuadraticModel& model, const Residuals& residuals, int k, double step) {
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
// group, which is precise if its noise is even. The second takes each residual for its own row's
// noise, which is right if it is not (the estimator HC2 of MacKinnon and White).
Vector sandwich_errors(const LeastSquares& problem, const Vector& noise) {
  constexpr double least_share_left = 0.05;  // a row that alone fixes an unknown shows no noise
  const Vector& r = problem.at_x.residual;
  const Matrix& J = problem.jacobian;
  if (r.size() <= J.cols()) return Vector::Constant(J.cols(), unknown);
  Vector weights(r.size());
  for (int g = 0; g < problem.groups(); ++g)
    weights(problem.rows(g)).setConstant(problem.group_weight(r(problem.rows(g)).norm()));
  // How a change of each residual moves the minimum, and how much of it the fit takes up.
  const Matrix weighted = J.transpose() * weights.asDiagonal();
  const Matrix effects = inverse_of_normal(weighted * J) * weighted;
  const Eigen::ArrayXd leverage = J.cwiseProduct(effects.transpose()).rowwise().sum();

  Vector pooled = Vector::Zero(J.cols());
  for (int g = 0; g < problem.groups(); ++g) {
    const auto rows = problem.rows(g);
    const Vector sizes = noise(rows).cwiseMax(tiny_norm);
    pooled += variances_from_even_noise(effects(Eigen::indexing::all, rows) * sizes.asDiagonal(),
                                        r(rows).cwiseQuotient(sizes), leverage(rows).sum());
  }
  const Vector own_noise = r.array().square() / (1 - leverage).max(least_share_left);
  return pooled.cwiseMax(effects.cwiseAbs2() * own_noise).cwiseSqrt();
}

Vector Refits::jackknife_errors() const {
  const auto n = static_cast<double>(values.cols());
  return (values.colwise() - values.rowwise().mean()).rowwise().norm() * std::sqrt((n - 1) / n);
}

Refits refits_without_each(const LeastSquares& problem, const Residuals& residuals,
                           const std::vector<int>& parts) {
  // The bends are measured over a standard error, but over so much of a value at least and at most.
  constexpr double least_step = 0.03;  // less would show the noise of new meshes
  constexpr double most_step = 0.25;
  constexpr double trusted_errors = 3;  // how far the model is used, in the linear one's errors
  QuadraticModel model{problem, problem.at_x.jacobian()};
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
    model.bends.push_back(errors[k] == 0 ? Matrix(0 * model.jacobian)
                                         : bend_along(model, residuals, k, step));
    if (model.bends.back().size() == 0) return {refits.values, true};
  }
  const Vector reach = trusted_errors * errors;
  refit(problem.least.cwiseMax(refits.values.rowwise().minCoeff() - reach),
        problem.most.cwiseMin(refits.values.rowwise().maxCoeff() + reach));
  return refits;
}

}  // namespace efs
