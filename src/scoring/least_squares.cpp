#include "scoring/least_squares.hpp"

#include <algorithm>

#include "efs/errors.hpp"

namespace efs {

/// x with one unknown moved by its share, within its bounds.
Vector LeastSquares::shifted(int k, double direction) const {
  Vector point = x;
  point[k] = std::clamp(x[k] + direction * shares[k] * sizes()[k], least[k], most[k]);
  return point;
}

/// The steps are long, and grow until their effect stands out of the noise.
void LeastSquares::differentiate(const Residuals& residuals) {
  const auto roomier = [&](int k) {
    return most[k] - x[k] >= std::min(shares[k] * sizes()[k], x[k] - least[k]) ? 1 : -1;
  };
  std::vector<Vector> points(x.size());
  for (int k = 0; k < count(x); ++k) points[k] = shifted(k, roomier(k));
  std::vector<Vector> values = residuals(points);
  jacobian.resize(residual.size(), x.size());
  for (int k = 0; k < count(x); ++k) {
    const auto attempt = [&](double direction) {
      const Vector point = shifted(k, direction);
      Vector value = point == x ? Vector() : residuals({point})[0];
      if (value.size() == 0) return;
      points[k] = point;
      values[k] = std::move(value);
    };
    if (values[k].size() == 0) attempt(-roomier(k));
    if (values[k].size() == 0)
      throw Failure("the fit is stuck: no surface is found on either side of its values");
    while (shares[k] < 0.5 && (values[k] - residual).norm() < clear_change) {
      shares[k] *= 3;
      attempt(roomier(k));
    }
    jacobian.col(k) = (values[k] - residual) / (points[k][k] - x[k]);
  }
}

double LeastSquares::cost(const Vector& r) const {
  double sum = 0;
  for (int g = 0; g + 1 < count(starts); ++g)
    sum += r.segment(starts[g], starts[g + 1] - starts[g]).norm();
  return sum;
}

/// A norm is a square over a norm: so weight each group by its last, and repeat.
Vector LeastSquares::linear_minimum(int left_out) const {
  Vector best = x;
  Vector weights(residual.size());
  for (int pass = 0; pass < 20; ++pass) {
    const Vector r = residual + jacobian * (best - x);
    for (int g = 0; g + 1 < count(starts); ++g) {
      const auto rows = Eigen::seq(starts[g], starts[g + 1] - 1);
      weights(rows).setConstant(g == left_out ? 0 : 1 / std::sqrt(r(rows).norm() + 1e-9));
    }
    best = weighted_minimum(weights);
  }
  return best;
}

Vector LeastSquares::weighted_minimum(const Vector& row_weights) const {
  const Vector r = row_weights.cwiseProduct(residual);
  Matrix J = row_weights.asDiagonal() * jacobian * sizes().asDiagonal();
  Vector target = x;
  Vector held = Vector::Zero(r.size());  // what the unknowns that have reached a bound add to r
  Vector is_free = Vector::Ones(x.size());
  for (int pass = 0; pass <= count(x); ++pass) {  // each but the last holds one more unknown
    Matrix normal = J.transpose() * J;
    normal.diagonal().array() += 1e-6 * normal.diagonal().array() + 1e-14 * normal.trace() + 1e-300;
    const Vector step = -solve_dense(normal, J.transpose() * (r + held));
    const Vector wanted = (is_free.array() > 0).select(x + step.cwiseProduct(sizes()), target);
    target = wanted.cwiseMax(least).cwiseMin(most);
    int k = 0;
    if ((wanted - target).cwiseAbs().cwiseQuotient(sizes()).maxCoeff(&k) == 0) break;
    held += J.col(k) * (target[k] - x[k]) / sizes()[k];
    J.col(k).setZero();
    is_free[k] = 0;
  }
  return target;
}

void LeastSquares::refine(const Residuals& residuals) {
  Vector next = x;
  for (int pass = 0; pass < 4; ++pass) {
    const Vector trial = residuals({next})[0];
    if (trial.size() == 0 || (pass > 0 && cost(trial) >= cost(residual))) return;
    x = next;
    residual = trial;
    next = linear_minimum();
  }
}

bool LeastSquares::minimise(const Residuals& residuals, const std::function<void()>& after_step) {
  shares = Vector::Constant(x.size(), 0.03);
  residual = residuals({x})[0];
  if (residual.size() == 0)
    throw Failure("the fit cannot start: no surface is found with the first values");
  after_step();
  for (iterations = 1; iterations <= 25; ++iterations) {
    differentiate(residuals);
    Vector step = linear_minimum() - x;
    const auto length = [&] { return step.cwiseAbs().cwiseQuotient(sizes()).maxCoeff(); };
    const double before = cost(residual);
    if (length() < 1e-3 || cost(residual + jacobian * step) > 0.9995 * before) return true;
    step /= std::max(1.0, length() / 0.75);  // so that a large value cannot step to zero
    Vector trial = residuals({x + step})[0];
    for (int halvings = 0; trial.size() == 0 || cost(trial) >= before; ++halvings) {
      if (halvings == 3) return trial.size() > 0;  // only noise is left, or no surface
      step /= 2;
      trial = residuals({x + step})[0];
    }
    x += step;
    residual = trial;
    after_step();
    if (length() < 5e-3) return true;
  }
  return false;
}

}  // namespace efs
