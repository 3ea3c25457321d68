#include "numerics/least_squares.hpp"

namespace efs {
namespace {

/// The bounds on a step from x, and the problem's other constraints, as one list.
Inequalities all_constraints(const LeastSquares& problem, const Vector& low, const Vector& high) {
  const int n = count(problem.x);
  const Inequalities more =
      problem.constraints ? problem.constraints(problem.x) : Inequalities{Vector(), Matrix(0, n)};
  Inequalities all{Vector(2 * n + count(more.slack)), Matrix(2 * n + count(more.slack), n)};
  all.slack << problem.x - low, high - problem.x, more.slack;
  all.gradients << Matrix::Identity(n, n), -Matrix::Identity(n, n), more.gradients;
  return all;
}

}  // namespace

double LeastSquares::cost(const Vector& r) const {
  if (r.size() == 0) return infinity;
  double sum = r.tail(r.size() - group_starts.back()).sum();  // f, or nothing
  for (int g = 0; g < groups(); ++g) sum += r(rows(g)).norm();
  return sum;
}

double LeastSquares::model_cost(const Vector& next) const {
  const Vector step = next - x;
  const double second_order = hessian.size() > 0 ? step.dot(hessian * step) / 2 : 0;
  return cost(at_x.residual + jacobian * step) + second_order;
}

Vector LeastSquares::weights(const Vector& r) const {
  const double least_norm = 1e-6 * resolution + 1e-150;
  Vector w = Vector::Zero(r.size());
  for (int g = 0; g < groups(); ++g) w(rows(g)).setConstant(1 / (r(rows(g)).norm() + least_norm));
  return w;
}

// Iteratively reweighted least squares: ‖r‖ = ‖r‖²/‖r‖, with the divisor from the last round.
Vector LeastSquares::model_minimum(const Vector& low, const Vector& high) const {
  constexpr double ridge = 1e-9;  // of the diagonal; keeps collinear unknowns from running apart
  const int n = count(x);
  const int rounds = groups() > 1 || hessian.size() > 0 ? 20 : 1;  // the weights settle in a few
  const Inequalities limits = all_constraints(*this, low, high);

  std::vector<Matrix> normal(groups());  // JᵀJ of each group
  for (int g = 0; g < groups(); ++g) {
    const Matrix J = jacobian(rows(g), Eigen::indexing::all);
    normal[g] = J.transpose() * J;
  }
  Vector step = Vector::Zero(n);
  for (int round = 0; round < rounds; ++round) {
    const Vector w = weights(at_x.residual + jacobian * step);
    Matrix H = Matrix::Zero(n, n);
    for (int g = 0; g < groups(); ++g) H += w[group_starts[g]] * normal[g];
    H += hessian.size() > 0 ? hessian : Matrix(ridge * H.diagonal().asDiagonal());
    Vector gradient = jacobian.transpose() * w.cwiseProduct(at_x.residual);
    if (has_objective()) gradient += jacobian.bottomRows<1>().transpose();
    step = minimise_quadratic(H, gradient, limits);
  }

  constexpr double round_off = 1e-7;  // of the step: a bound that it reaches is met exactly
  Vector best = x + step;
  for (int k = 0; k < n; ++k) {
    const double margin = round_off * std::abs(step[k]);
    best[k] = best[k] <= low[k] + margin ? low[k] : best[k] >= high[k] - margin ? high[k] : best[k];
  }
  return best;
}

}  // namespace efs
