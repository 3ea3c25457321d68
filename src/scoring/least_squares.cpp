#include "scoring/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "efs/errors.hpp"

namespace efs {

constexpr double trust_factor = 4;  // by which a value may grow or shrink: 1000 takes five steps

/// x with one unknown moved: up in even rounds and down in odd ones, and twice as far each time.
Vector LeastSquares::probe(int k, int round) const {
  constexpr double first_share = 0.03;     // of the value: short enough for the slope to hold
  constexpr double step_from_zero = 3e-3;  // that share of 0.1, as zero gives no size
  constexpr double margin = 1.5;  // so that the last clear step is likely to be clear again
  const double first = std::max(first_share * std::abs(x[k]), margin * clear_steps[k]);
  const double step = std::ldexp(first > 0 ? first : step_from_zero, round);
  // A value that cannot be negative shrinks by the factor by which it would have grown.
  const double lower = least[k] >= 0 ? square(x[k]) / (x[k] + step) : x[k] - step;
  Vector point = x;
  point[k] = std::clamp(round % 2 == 0 ? x[k] + step : lower, least[k], most[k]);
  return point;
}

bool LeastSquares::differentiate(const Residuals& residuals) {
  constexpr int rounds = 18;  // the last probes change a value by a factor of thousands
  Eigen::ArrayXd changes = Eigen::ArrayXd::Constant(x.size(), -1);  // the largest so far
  jacobian.resize(residual.size(), x.size());
  for (int round = 0; round < rounds; ++round) {
    std::vector<int> unclear;
    std::vector<Vector> points;
    for (int k = 0; k < count(x); ++k) {
      if (changes[k] >= clear_change || probe(k, round) == x) continue;
      unclear.push_back(k);
      points.push_back(probe(k, round));
    }
    const std::vector<Vector> values = residuals(points);
    for (int i = 0; i < count(unclear); ++i) {
      const int k = unclear[i];
      if (values[i].size() == 0 || (values[i] - residual).norm() <= changes[k]) continue;
      changes[k] = (values[i] - residual).norm();
      jacobian.col(k) = (values[i] - residual) / (points[i][k] - x[k]);
    }
  }
  if (changes.minCoeff() < 0)
    throw Failure("the fit is stuck: no surface is found on either side of its values");
  const Eigen::ArrayXd slopes = jacobian.colwise().norm();
  clear_steps = (changes >= clear_change).select(clear_change / slopes, 0);
  return (changes >= clear_change || changes == 0).all();  // no effect at all is no noise
}

double LeastSquares::cost(const Vector& r) const {
  if (r.size() == 0) return infinity;
  double sum = 0;
  for (int g = 0; g + 1 < count(starts); ++g)
    sum += r.segment(starts[g], starts[g + 1] - starts[g]).norm();
  return sum;
}

/// A norm is a square over a norm: so weight each group by its last, and repeat. The weighted
/// squares are minimised for one unknown after another, which makes bounds easy to keep.
Vector LeastSquares::linear_minimum(const Vector& low, const Vector& high, int left_out) const {
  constexpr int passes = 20;           // the weights settle in a few
  constexpr int sweeps = 1000;         // they cost little, and unknowns that act alike need many
  constexpr double least_norm = 1e-9;  // keeps the weight of a perfect group finite
  Vector best = x;
  Vector weights(residual.size());
  for (int pass = 0; pass < passes; ++pass) {
    const Vector r = residual + jacobian * (best - x);
    for (int g = 0; g + 1 < count(starts); ++g) {
      const auto rows = Eigen::seq(starts[g], starts[g + 1] - 1);
      weights(rows).setConstant(g == left_out ? 0 : 1 / (r(rows).norm() + least_norm));
    }
    const Matrix hessian = jacobian.transpose() * weights.asDiagonal() * jacobian;
    Vector gradient = jacobian.transpose() * weights.cwiseProduct(r);
    for (int turn = 0; turn < sweeps * count(x); ++turn) {
      const int k = turn % count(x);
      if (hessian(k, k) == 0) continue;
      const double next = std::clamp(best[k] - gradient[k] / hessian(k, k), low[k], high[k]);
      gradient += hessian.col(k) * (next - best[k]);
      best[k] = next;
    }
  }
  return best;
}

/// Steps towards the linear minimum, as far as that can be trusted. False if nothing is gained.
bool LeastSquares::descend(const Residuals& residuals) {
  constexpr int tries = 5;  // each half as long; a still shorter step would gain only noise
  // A value may always move by its clear step, so that it can leave zero, reach it or cross it.
  const Vector outwards = x * trust_factor;
  const Vector inwards = x / trust_factor;
  const Vector low = outwards.cwiseMin(inwards).cwiseMin(x - clear_steps).cwiseMax(least);
  const Vector high = outwards.cwiseMax(inwards).cwiseMax(x + clear_steps).cwiseMin(most);
  Vector next = linear_minimum(low, high);
  for (int attempt = 0; attempt < tries && next != x; ++attempt, next = (x + next) / 2) {
    const Vector trial = residuals({next})[0];
    if (cost(trial) >= cost(residual)) continue;
    x = next;
    residual = trial;
    return true;
  }
  return false;
}

/// Looks beyond a plateau, a false minimum or a lack of residuals: scales each unknown up and down
/// until the cost clearly changes. False if it nowhere falls.
bool LeastSquares::leap(const Residuals& residuals) {
  constexpr int most_leaps = 5;  // they reach a factor of 1000
  for (int k = 0; k < count(x); ++k) {
    for (const double factor : {trust_factor, 1 / trust_factor}) {
      Vector next = x;
      for (int n = 0; n < most_leaps; ++n) {
        const double last = std::exchange(next[k], std::clamp(next[k] * factor, least[k], most[k]));
        if (next[k] == last) break;
        const Vector trial = residuals({next})[0];
        if (cost(trial) > cost(residual) + clear_change) break;
        if (cost(trial) >= cost(residual) - clear_change) continue;
        x = next;
        residual = trial;
        clear_steps.setZero();
        return true;
      }
    }
  }
  return false;
}

void LeastSquares::refine(const Residuals& residuals) {
  constexpr int passes = 4;  // each removes most of what is left, as the Jacobian is nearly right
  Vector next = x;
  for (int pass = 0; pass < passes; ++pass) {
    const Vector trial = residuals({next})[0];
    if (trial.size() == 0 || (pass > 0 && cost(trial) >= cost(residual))) return;
    x = next;
    residual = trial;
    next = linear_minimum(least, most);
  }
}

bool LeastSquares::minimise(const Residuals& residuals, const std::function<void()>& after_step) {
  constexpr int most_iterations = 40;  // four times what a start 1000 times off takes
  constexpr double near_share = 2e-3;  // of a value: the promise is 0.5 %, and slopes are rough
  constexpr double no_gain = 5e-4;     // of the cost: the step is far within a standard error
  constexpr double small_gain = 0.05;  // likewise, about one standard error
  clear_steps.setZero(x.size());
  residual = residuals({x})[0];
  if (residual.size() == 0 && !leap(residuals))
    throw Failure("the fit has not converged: no surface is found with or near the first values");
  after_step();
  while (iterations < most_iterations) {
    ++iterations;
    const bool is_clear = differentiate(residuals);
    const Vector step = linear_minimum(least, most) - x;
    const double gain = 1 - cost(residual + jacobian * step) / cost(residual);
    const bool is_near = (step.array().abs() <= near_share * x.array().abs()).all();
    const bool is_noise = gain < small_gain && (jacobian * step).norm() < clear_change;
    const bool has_moved = descend(residuals);
    const bool has_converged =
        is_clear && (is_near || (is_noise && (!has_moved || gain < no_gain)));
    if (has_moved) after_step();
    if ((has_converged || !has_moved) && !leap(residuals)) return has_converged;
  }
  return false;
}

}  // namespace efs
