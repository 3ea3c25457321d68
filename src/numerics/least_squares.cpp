#include "numerics/least_squares.hpp"

namespace efs {
namespace {

constexpr double trust_factor = 4;  // by which a value may grow or shrink: 1000 takes five steps

/// Lowers ½ d·H d + g·d from the given d, within bounds. Minimising for one unknown after another
/// finds those that lie on a bound, and a Newton step then does the rest.
void minimise_quadratic(const Matrix& H, const Vector& g, const Vector& low, const Vector& high,
                        Vector& d) {
  for (int round = 0; round < count(d) + 2; ++round) {
    std::vector<int> inside;
    for (int k = 0; k < count(d); ++k) {
      if (H(k, k) == 0) continue;
      d[k] = std::clamp(d[k] - (g[k] + H.col(k).dot(d)) / H(k, k), low[k], high[k]);
      if (low[k] < d[k] && d[k] < high[k]) inside.push_back(k);
    }
    if (inside.empty()) continue;
    const Vector slope = g + H * d;
    Vector step = Vector::Zero(d.size());
    step(inside) = solve_dense(H(inside, inside), -slope(inside));
    double share = 1;
    for (const int k : inside)
      share = std::min(share, std::abs(((step[k] < 0 ? low : high)[k] - d[k]) / step[k]));
    d = (d + share * step).cwiseMax(low).cwiseMin(high);
    if (share == 1 && count(inside) == count(d)) return;
  }
}

}  // namespace

double LeastSquares::cost(const Vector& r) const {
  if (r.size() == 0) return infinity;
  double sum = 0;
  for (int g = 0; g + 1 < count(starts); ++g)
    sum += r.segment(starts[g], starts[g + 1] - starts[g]).norm();
  return sum;
}

/// A norm is a square over a norm: so weight each group by its last, and repeat.
Vector LeastSquares::linear_minimum(const Vector& low, const Vector& high, int left_out) const {
  constexpr double least_norm = 1e-9;  // keeps the weight of a perfect group finite
  constexpr double ridge = 1e-9;       // keeps unknowns that act alike from running apart
  const int passes = starts.size() > 2 ? 20 : 1;  // the weights settle in a few
  Vector step = Vector::Zero(x.size());
  Vector weights(at_x.residual.size());
  for (int pass = 0; pass < passes; ++pass) {
    const Vector r = at_x.residual + jacobian * step;
    for (int g = 0; g + 1 < count(starts); ++g) {
      const auto rows = Eigen::seq(starts[g], starts[g + 1] - 1);
      weights(rows).setConstant(g == left_out ? 0 : 1 / (r(rows).norm() + least_norm));
    }
    Matrix hessian = jacobian.transpose() * weights.asDiagonal() * jacobian;
    hessian.diagonal() *= 1 + ridge;
    minimise_quadratic(hessian, jacobian.transpose() * weights.cwiseProduct(at_x.residual), low - x,
                       high - x, step);
  }
  Vector best = x + step;
  for (int k = 0; k < count(x); ++k) {  // a bound is met exactly
    best[k] = step[k] <= low[k] - x[k] ? low[k] : step[k] >= high[k] - x[k] ? high[k] : best[k];
  }
  return best;
}

/// The minimum of the linearised problem, where no value changes by more than the trust factor.
Vector LeastSquares::trusted_minimum(const Vector& first) const {
  // A value may always grow until it shows, and one that was first 0 has no size to keep to.
  const Eigen::ArrayXd room =
      (first.array() == 0)
          .select(infinity, resolution / jacobian.colwise().norm().transpose().array());
  const Eigen::ArrayXd outwards = x * trust_factor;
  const Eigen::ArrayXd inwards = x / trust_factor;
  const Eigen::ArrayXd room_down = (least.array() >= 0 && first.array() != 0).select(0, room);
  return linear_minimum(outwards.min(inwards).min(x.array() - room_down).max(least.array()),
                        outwards.max(inwards).max(x.array() + room).min(most.array()));
}

bool LeastSquares::move_if_better(const Residuals& residuals, const Vector& next) {
  if (next == x) return false;
  const Evaluation trial = residuals(next);
  if (!(cost(trial.residual) < cost(at_x.residual))) return false;
  x = next;
  at_x = trial;
  return true;
}

/// Looks beyond a plateau, a false minimum or a lack of residuals: scales each unknown up and down
/// until the cost clearly changes. False if it nowhere falls. Those that were first 0 have no
/// scale.
bool LeastSquares::leap(const Residuals& residuals, const Vector& first) {
  constexpr int most_leaps = 5;  // they reach a factor of 1000
  const double now = cost(at_x.residual);
  for (int k = 0; k < count(x) && now > resolution; ++k) {
    for (const double factor : {trust_factor, 1 / trust_factor}) {
      Vector next = x;
      for (int n = 0; n < most_leaps && first[k] != 0; ++n) {
        const double last = std::exchange(next[k], std::clamp(next[k] * factor, least[k], most[k]));
        if (next[k] == last) break;
        const Evaluation trial = residuals(next);
        if (cost(trial.residual) > now + resolution) break;
        if (cost(trial.residual) >= now - resolution) continue;
        x = next;
        at_x = trial;
        return true;
      }
    }
  }
  return false;
}

bool LeastSquares::minimise(const Residuals& residuals, const std::function<void()>& after_step) {
  constexpr int most_iterations = 40;  // four times what a start 1000 times off takes
  constexpr int most_halvings = 5;
  constexpr double near_share = 1e-3;    // of a value: the next step would be a thousand times less
  constexpr double no_gain = 5e-4;       // of the cost: the step is far within a standard error
  constexpr double linear_share = 0.05;  // of a step's effect, by which its prediction may be off
  const Vector first = x;
  at_x = residuals(x);
  if (at_x.residual.size() == 0 && !leap(residuals, first))
    throw Failure("the fit has not converged: no surface is found with or near the first values");
  after_step();
  bool is_linear = false;
  while (iterations < most_iterations) {
    ++iterations;
    jacobian = at_x.jacobian();
    const Vector trusted = trusted_minimum(first);
    const Vector whole = linear_minimum(least, most);
    const Vector start = x;
    const Vector before = at_x.residual;
    const double gain = cost(before) - cost(before + jacobian * (whole - x));
    const bool is_near = ((whole - x).array().abs() <= near_share * x.array().abs()).all();
    const bool is_trusted = (whole - trusted).norm() <= near_share * whole.norm();

    // If the last step was as predicted, try beyond the trust region. Else halve the trusted step.
    bool has_moved = is_linear && !is_trusted && move_if_better(residuals, whole);
    const bool is_slight = is_near || (is_trusted && gain < resolution);
    for (int n = 0; !has_moved && n < (is_slight ? 1 : most_halvings); ++n) {
      has_moved =
          move_if_better(residuals, n == 0 ? trusted : Vector(x + (trusted - x) / (1 << n)));
    }
    const Vector predicted = jacobian * (x - start);
    is_linear = (at_x.residual - before - predicted).norm() < linear_share * predicted.norm();
    const bool has_converged =
        is_near || (is_slight && (!has_moved || gain < no_gain * cost(before)));
    if (has_moved) after_step();
    if ((has_converged || !has_moved) && !leap(residuals, first)) return has_converged;
  }
  jacobian = at_x.jacobian();
  return false;
}

}  // namespace efs
