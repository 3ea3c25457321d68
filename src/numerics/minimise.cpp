#include "numerics/minimise.hpp"

namespace efs {
namespace {

/// The trust region: a step may multiply or divide a value by this. So 1000 takes five steps.
constexpr double trust_factor = 4;

/// The BFGS update for the step s, over which the gradient changed by y. Powell's damping keeps the
/// Hessian positive definite.
void update_bfgs(Matrix& hessian, const Vector& s, Vector y) {
  constexpr double least_share = 0.2;  // of the curvature along s, that an update leaves
  const Vector Hs = hessian * s;
  const double curvature = s.dot(Hs);
  if (!(curvature > 0)) return;
  if (s.dot(y) < least_share * curvature)
    y = Hs + (1 - least_share) * curvature / (curvature - s.dot(y)) * (y - Hs);
  hessian += y * y.transpose() / s.dot(y) - Hs * Hs.transpose() / curvature;
}

/// Changes the problem's x, with all that belongs to it.
class GaussNewtonSteps {
 public:
  GaussNewtonSteps(LeastSquares& problem, const Residuals& residuals)
      : problem_(problem), residuals_(residuals), first_(problem.x) {}

  struct Progress {
    bool has_moved;
    bool has_converged;
  };

  Progress step(double tolerance) {
    constexpr double no_gain = 5e-4;       // of the cost: the step is far within a standard error
    constexpr double linear_share = 0.05;  // of a step's effect, by which its prediction may be off
    linearise();
    const LeastSquares before = problem_;
    const Vector& start = before.x;

    // The minimum of the model, without and with the trust region.
    const Vector full = problem_.model_minimum(problem_.least, problem_.most);
    const Vector trusted = trusted_minimum();
    const double predicted_fall = cost() - problem_.model_cost(full);
    const bool is_short = ((full - start).array().abs() <= tolerance * start.array().abs()).all();
    const bool is_trusted = (full - trusted).norm() <= tolerance * full.norm();
    const bool is_last = is_short || (is_trusted && predicted_fall < problem_.resolution);

    // If the last step did as predicted, try to leave the trust region. A last step is not halved.
    const bool has_moved = (was_linear_ && !is_trusted && move_if_better(full)) ||
                           move_if_better(trusted) ||
                           (!is_last && (correct(trusted) || backtrack(trusted)));

    const Vector predicted = before.jacobian * (problem_.x - start);
    const Vector actual = problem_.at_x.residual - before.at_x.residual;
    was_linear_ = (actual - predicted).norm() < linear_share * predicted.norm();
    last_step_ = problem_.x - start;
    const Vector remaining = before.at_x.residual + before.jacobian * (trusted - start);
    multipliers_ = before.weights(remaining).cwiseProduct(remaining);
    const bool gains_nothing = !has_moved || before.has_objective() ||
                               predicted_fall < no_gain * before.cost(before.at_x.residual);
    return {has_moved, is_short || (is_last && gains_nothing)};
  }

  /// Looks beyond a plateau, a local minimum or undefined residuals, along each unknown in turn.
  /// False if the cost nowhere falls. An unknown that was first 0 has no scale, and is left out.
  bool coordinate_search() {
    for (int k = 0; k < count(first_) && cost() > problem_.resolution; ++k) {
      if (first_[k] != 0 && (scan(k, trust_factor) || scan(k, 1 / trust_factor))) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] double cost() const { return problem_.cost(problem_.at_x.residual); }

  /// Takes the Jacobian at x. Its change over the last step shows the Hessian of the Lagrangian.
  void linearise() {
    const Matrix before = std::exchange(problem_.jacobian, problem_.at_x.jacobian());
    if (!problem_.has_objective() || last_step_.size() == 0) return;
    multipliers_.tail<1>().setOnes();  // that of f
    update_bfgs(problem_.hessian, last_step_,
                (problem_.jacobian - before).transpose() * multipliers_);
  }

  /// The minimum of the model within the trust region.
  [[nodiscard]] Vector trusted_minimum() const {
    // Allow at least a step that changes the cost by `resolution`, or a tiny value could not grow.
    // An unknown that was first 0 has no scale, and so no limit.
    const Eigen::ArrayXd x = problem_.x;
    const Eigen::ArrayXd effect = problem_.jacobian.colwise().norm();
    const Eigen::ArrayXd least_radius =
        (first_.array() == 0).select(infinity, problem_.resolution / effect);
    const Eigen::ArrayXd least_radius_down =
        (problem_.least.array() >= 0 && first_.array() != 0).select(0, least_radius);
    const Eigen::ArrayXd outwards = x * trust_factor;
    const Eigen::ArrayXd inwards = x / trust_factor;
    return problem_.model_minimum(
        outwards.min(inwards).min(x - least_radius_down).max(problem_.least.array()),
        outwards.max(inwards).max(x + least_radius).min(problem_.most.array()));
  }

  bool move_if_better(const Vector& next) {
    if (next == problem_.x) return false;
    const Evaluation trial = residuals_(next);
    last_trial_ = trial.residual;
    if (!(problem_.cost(trial.residual) < cost())) return false;
    problem_.x = next;
    problem_.at_x = trial;
    return true;
  }

  /// The second-order correction. A step tangent to curved constraints lowers f but violates them,
  /// and so is refused (the Maratos effect). This aims again, allowing for what that step missed.
  bool correct(Vector refused) {
    constexpr int most_corrections = 3;  // each leaves about a tenth of the error
    const Matrix& J = problem_.jacobian;
    for (int n = 0; n < most_corrections && problem_.has_objective() && last_trial_.size() > 0;
         ++n) {
      LeastSquares shifted = problem_;
      shifted.at_x.residual = last_trial_ - J * (refused - problem_.x);
      const Vector next = shifted.model_minimum(problem_.least, problem_.most);
      if (!(problem_.cost(last_trial_ + J * (next - refused)) < cost())) return false;
      if (move_if_better(next)) return true;
      refused = next;
    }
    return false;
  }

  /// Halves the step until it helps. Where only a product of two unknowns counts, the valley is
  /// curved, and no straight step gets far. It is straight in their logarithms, so once straight
  /// steps have failed, the unknowns change by factors.
  bool backtrack(const Vector& end) {
    const Eigen::ArrayXd x = problem_.x;
    const Eigen::ArrayXd step = end.array() - x;
    const Eigen::ArrayXd rates = (x == 0).select(0, step / x);
    const auto straight = [&](double share) { return move_if_better(x + share * step); };
    const auto by_factors = [&](double share) {
      if (share * rates.abs().maxCoeff() > std::log(trust_factor)) return false;
      const Vector next = (x == 0).select(share * step, x * (share * rates).exp());
      return move_if_better(next.cwiseMax(problem_.least).cwiseMin(problem_.most));
    };
    if (!is_curved_ && std::ranges::any_of(std::array{0.5, 0.25, 0.125, 0.0625}, straight))
      return true;
    is_curved_ = count(x) > 1 && problem_.hessian.size() == 0;
    return is_curved_ && std::ranges::any_of(std::array{1.0, 0.5, 0.25, 0.125, 0.0625}, by_factors);
  }

  /// Multiplies unknown k again and again, until the cost clearly changes. True if it has fallen.
  bool scan(int k, double factor) {
    constexpr int most_trials = 5;  // they reach a factor of 1000
    Vector next = problem_.x;
    for (int n = 0; n < most_trials; ++n) {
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
  Vector last_step_;
  Vector last_trial_;   // its residuals
  Vector multipliers_;  // Lagrange's, of the goals, in the last step
  bool was_linear_ = false;
  bool is_curved_ = false;
};

}  // namespace

bool minimise(LeastSquares& problem, const Residuals& residuals, const MinimiseOptions& options) {
  GaussNewtonSteps steps(problem, residuals);
  problem.at_x = residuals(problem.x);
  if (problem.at_x.residual.size() == 0 && !steps.coordinate_search())
    throw Failure("no surface is found with or near the first values");
  options.after_step();
  for (int n = 0; n < most_minimise_iterations; ++n) {
    ++problem.iterations;
    const auto [has_moved, has_converged] = steps.step(options.step_tolerance);
    if (has_moved) options.after_step();
    if (has_moved && !has_converged) continue;
    if (!options.coordinate_search || !steps.coordinate_search()) return has_converged;
    options.after_step();
  }
  problem.jacobian = problem.at_x.jacobian();
  return false;
}

}  // namespace efs
