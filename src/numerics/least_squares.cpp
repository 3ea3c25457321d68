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

/// The search for the minimum. It changes the problem's x, with all that belongs to it.
class Descent {
 public:
  Descent(LeastSquares& problem, const Residuals& residuals)
      : problem_(problem), residuals_(residuals), first_(problem.x) {}

  struct Progress {
    bool has_moved;
    bool has_converged;
  };

  /// One step of Gauss-Newton, with the problem's Jacobian.
  Progress step() {
    constexpr double near_share = 1e-3;  // of a value: the next step would be a thousand times less
    constexpr double no_gain = 5e-4;     // of the cost: the step is far within a standard error
    constexpr double linear_share = 0.05;  // of a step's effect, by which its prediction may be off
    const Vector start = problem_.x;
    const Vector before = problem_.at_x.residual;
    const Matrix& J = problem_.jacobian;

    // What the linearised problem promises, with and without a limit on the step.
    const Vector whole = problem_.linear_minimum(problem_.least, problem_.most);
    const Vector trusted = trusted_minimum();
    const double gain = problem_.cost(before) - problem_.cost(before + J * (whole - start));
    const bool is_near = ((whole - start).array().abs() <= near_share * start.array().abs()).all();
    const bool is_trusted = (whole - trusted).norm() <= near_share * whole.norm();
    const bool is_slight = is_near || (is_trusted && gain < problem_.resolution);

    // If the last step did as it promised, try beyond the limit. A slight step is not halved.
    const bool has_moved = (was_linear_ && !is_trusted && move_if_better(whole)) ||
                           move_if_better(trusted) || (!is_slight && move_part_way(trusted));

    const Vector predicted = J * (problem_.x - start);
    was_linear_ =
        (problem_.at_x.residual - before - predicted).norm() < linear_share * predicted.norm();
    const bool gains_nothing = !has_moved || gain < no_gain * problem_.cost(before);
    return {has_moved, is_near || (is_slight && gains_nothing)};
  }

  /// Looks beyond a plateau, a false minimum or a lack of residuals, along each unknown in turn.
  /// False if the cost nowhere falls. Those that were first 0 have no scale to leap by.
  bool leap() {
    for (int k = 0; k < count(first_) && cost() > problem_.resolution; ++k) {
      if (first_[k] != 0 && (leap_by(k, trust_factor) || leap_by(k, 1 / trust_factor))) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] double cost() const { return problem_.cost(problem_.at_x.residual); }

  /// The minimum of the linearised problem, where no value changes by more than the trust factor.
  [[nodiscard]] Vector trusted_minimum() const {
    const Eigen::ArrayXd x = problem_.x;
    // A value may always grow until it shows, and one that was first 0 has no size to keep to.
    const Eigen::ArrayXd effect = problem_.jacobian.colwise().norm();
    const Eigen::ArrayXd room =
        (first_.array() == 0).select(infinity, problem_.resolution / effect);
    const Eigen::ArrayXd room_down =
        (problem_.least.array() >= 0 && first_.array() != 0).select(0, room);
    const Eigen::ArrayXd outwards = x * trust_factor;
    const Eigen::ArrayXd inwards = x / trust_factor;
    return problem_.linear_minimum(
        outwards.min(inwards).min(x - room_down).max(problem_.least.array()),
        outwards.max(inwards).max(x + room).min(problem_.most.array()));
  }

  bool move_if_better(const Vector& next) {
    if (next == problem_.x) return false;
    const Evaluation trial = residuals_(next);
    if (!(problem_.cost(trial.residual) < cost())) return false;
    problem_.x = next;
    problem_.at_x = trial;
    return true;
  }

  /// Halves the step until it helps. Where only a product of two unknowns counts, the valley is
  /// curved, and no straight step gets far. It is straight in their logarithms, so once straight
  /// steps have failed, the unknowns change by factors.
  bool move_part_way(const Vector& goal) {
    const Eigen::ArrayXd x = problem_.x;
    const Eigen::ArrayXd step = goal.array() - x;
    const Eigen::ArrayXd rates = (x == 0).select(0, step / x);
    const auto straight = [&](double share) { return move_if_better(x + share * step); };
    const auto by_factors = [&](double share) {
      if (share * rates.abs().maxCoeff() > std::log(trust_factor)) return false;
      const Vector next = (x == 0).select(share * step, x * (share * rates).exp());
      return move_if_better(next.cwiseMax(problem_.least).cwiseMin(problem_.most));
    };
    if (!is_curved_ && std::ranges::any_of(std::array{0.5, 0.25, 0.125, 0.0625}, straight))
      return true;
    is_curved_ = count(x) > 1;
    return is_curved_ && std::ranges::any_of(std::array{1.0, 0.5, 0.25, 0.125, 0.0625}, by_factors);
  }

  /// Scales unknown k again and again, until the cost clearly changes. True if it has fallen.
  bool leap_by(int k, double factor) {
    constexpr int most_leaps = 5;  // they reach a factor of 1000
    Vector next = problem_.x;
    for (int n = 0; n < most_leaps; ++n) {
      const double value = std::clamp(next[k] * factor, problem_.least[k], problem_.most[k]);
      if (std::exchange(next[k], value) == value) return false;
      const Evaluation trial = residuals_(next);
      if (problem_.cost(trial.residual) > cost() + problem_.resolution) return false;
      if (problem_.cost(trial.residual) >= cost() - problem_.resolution) continue;
      problem_.x = next;
      problem_.at_x = trial;
      return true;
    }
    return false;
  }

  LeastSquares& problem_;
  const Residuals& residuals_;
  Vector first_;
  bool was_linear_ = false;
  bool is_curved_ = false;
};

}  // namespace

double LeastSquares::cost(const Vector& r) const {
  if (r.size() == 0) return infinity;
  double sum = 0;
  for (int g = 0; g < groups(); ++g) sum += r(rows(g)).norm();
  return sum;
}

/// A norm is a square over a norm: so weight each group by its last, and repeat.
Vector LeastSquares::linear_minimum(const Vector& low, const Vector& high) const {
  constexpr double ridge = 1e-9;             // keeps unknowns that act alike from running apart
  const int passes = groups() > 1 ? 20 : 1;  // the weights settle in a few
  Vector step = Vector::Zero(x.size());
  Vector weights(at_x.residual.size());
  for (int pass = 0; pass < passes; ++pass) {
    const Vector r = at_x.residual + jacobian * step;
    for (int g = 0; g < groups(); ++g)
      weights(rows(g)).setConstant(group_weight(r(rows(g)).norm()));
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

bool LeastSquares::minimise(const Residuals& residuals, const std::function<void()>& after_step) {
  constexpr int most_iterations = 40;  // four times what a start 1000 times off takes
  Descent descent(*this, residuals);
  at_x = residuals(x);
  if (at_x.residual.size() == 0 && !descent.leap())
    throw Failure("the fit has not converged: no surface is found with or near the first values");
  after_step();
  while (iterations < most_iterations) {
    ++iterations;
    jacobian = at_x.jacobian();
    const auto [has_moved, has_converged] = descent.step();
    if (has_moved) after_step();
    if (has_moved && !has_converged) continue;
    if (!descent.leap()) return has_converged;
  }
  jacobian = at_x.jacobian();
  return false;
}

}  // namespace efs
