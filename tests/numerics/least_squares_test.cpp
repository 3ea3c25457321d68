// The optimiser that fit and design share, and the standard errors of its minimum.
#include "numerics/fit_errors.hpp"
#include "numerics/minimise.hpp"
#include "support.hpp"

namespace {

/// A search for one positive unknown, whose two residuals are `error(x)` and some noise.
std::pair<bool, double> searched(double start, const std::function<double(double)>& error) {
  LeastSquares problem{
      Vector::Constant(1, start), Vector::Zero(1), Vector::Constant(1, 1e12), {0, 2}, 1e-3};
  const auto residuals = [&](const Vector& at) -> Evaluation {
    const double x = at[0];
    return {Point(error(x) + 3e-5 * std::sin(1e7 * x), 3e-5 * std::cos(3e7 * x)),
            [=]() -> Matrix { return Point((error(1.0001 * x) - error(x)) / (1e-4 * x), 0); }};
  };
  const bool converged = minimise(problem, residuals);
  return {converged, problem.x[0]};
}

LeastSquares unbounded(const Vector& start, const std::vector<int>& starts) {
  const Vector far = Vector::Constant(start.size(), 1e9);
  return {start, -far, far, starts, 1e-9};
}

}  // namespace

TEST_CASE("A search finds its value from a thousand times off, or says that it has not") {
  const double start = GENERATE(7e-4, 0.02, 0.69, 30.0, 700.0);
  for (const double power : {1.0, -1.0, 0.5}) {
    const auto [converged, x] = searched(start, [&](double value) {
      return 0.2 * std::tanh(std::pow(value / 0.7, power) / 2) - 0.2 * std::tanh(0.5);
    });
    CAPTURE(start, power);
    CHECK(converged);
    CHECK_THAT(x, WithinRel(0.7, 0.005));
  }
  CHECK_FALSE(searched(start, [](double value) { return 0.1 + 1e-9 * std::log(value); }).first);
}

TEST_CASE("A search follows a curved valley, in which noise stops straight steps") {
  // The product of the two unknowns counts far more than the first alone.
  const auto residuals = [](const Vector& at) -> Evaluation {
    const double noise = 1e-3 * (1 + std::sin(1e6 * at[0]));
    return {
        Eigen::Vector3d(30 * std::log(at[0] * at[1]), 0.01 * std::log(at[0] / 0.02), 0.01 + noise),
        [=] {
          return Matrix{{30 / at[0], 30 / at[1]}, {0.01 / at[0], 0}, {0, 0}};
        }};
  };
  LeastSquares problem{Point(1, 1), Point(0, 0), Point(1e6, 1e6), {0, 3}, 2e-3};
  CHECK(minimise(problem, residuals));
  CHECK_THAT(std::log(problem.x[0] / 0.02), WithinAbs(0, 0.7));
}

TEST_CASE("The refits without each part are those of the curved problem, and not of its tangent") {
  const Eigen::Vector4d targets(1, -0.5, 0.3,
                                -0.9);  // the residuals stay large, so their curvature counts
  const auto residuals_without = [&](int left_out) -> Residuals {
    return [=](const Vector& x) -> Evaluation {
      Vector r(12);
      Vector slopes(12);
      for (int g = 0; g < 4; ++g) {
        const double share = g == left_out ? 0 : 1;
        r.segment<3>(3 * g) =
            share * Eigen::Vector3d(x[0] - 3 - 0.3 * targets[g], 1 - 0.2 * square(x[0] - 3), 0.5);
        slopes.segment<3>(3 * g) = share * Eigen::Vector3d(1, -0.4 * (x[0] - 3), 0);
      }
      return {r, [=] { return Matrix(slopes); }};
    };
  };
  const auto minimum = [&](int left_out) {
    LeastSquares problem = unbounded(Vector::Constant(1, 3), {0, 3, 6, 9, 12});
    for (int step = 0; step < 60; ++step) {
      problem.at_x = residuals_without(left_out)(problem.x);
      problem.jacobian = problem.at_x.jacobian();
      problem.x = problem.model_minimum(problem.least, problem.most);
    }
    return problem;
  };
  const LeastSquares whole = minimum(-1);
  const Refits refits = refits_without_each(whole, residuals_without(-1), whole.group_starts);
  for (int g = 0; g < 4; ++g) CHECK_THAT(refits.values(0, g), WithinAbs(minimum(g).x[0], 1e-3));

  const Refits tangent = refits_without_each(
      whole, [](const Vector&) { return Evaluation{}; }, whole.group_starts);
  CHECK(tangent.is_linear);
  CHECK(tangent.jackknife_errors()[0] < 0.75 * refits.jackknife_errors()[0]);
}

TEST_CASE("No feasible point is better than the minimum of a quadratic program") {
  Random random(GENERATE(range(1, 30)));
  const auto noise = [&](int rows, int columns) -> Matrix {
    return Matrix::NullaryExpr(rows, columns, [&] { return random(-1, 1); });
  };
  const Matrix root = noise(4, 3);
  const Matrix H = root.transpose() * root;
  const Vector g = 3 * noise(3, 1);
  const Inequalities limits{noise(7, 1).cwiseMax(0), noise(7, 3)};  // half of them bind at d = 0
  const auto cost = [&](const Vector& d) { return d.dot(H * d) / 2 + g.dot(d); };
  const auto slack = [&](const Vector& d) {
    return (limits.slack + limits.gradients * d).minCoeff();
  };
  const Vector best = minimise_quadratic(H, g, limits);
  CHECK(slack(best) > -1e-10);
  double gain = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Vector other = best + 0.05 * noise(3, 1);
    if (slack(other) >= 0) gain = std::max(gain, cost(best) - cost(other));
  }
  CHECK(gain < 1e-10);
}

TEST_CASE("A search slides along a constraint between two unknowns") {
  // The nearest point to (3, 1) with x ≤ y is (2, 2).
  LeastSquares problem = unbounded(Point(0.5, 0.6), {0, 2});
  problem.constraints = [](const Vector& x) {
    return Inequalities{Vector::Constant(1, x[1] - x[0]), Matrix{{-1, 1}}};
  };
  const auto residuals = [](const Vector& x) -> Evaluation {
    return {x - Point(3, 1), [] { return Matrix::Identity(2, 2); }};
  };
  CHECK(minimise(problem, residuals, {.coordinate_search = false}));
  CHECK((problem.x - Point(2, 2)).norm() < 1e-6);
}

TEST_CASE("With an objective, a search finds the least x + 4y on the curve xy = 1") {
  LeastSquares problem{Point(1, 2), Point(0.1, 0.1), Point(5, 5), {0, 1}, 1e-7};
  problem.hessian = 0.01 * Matrix::Identity(2, 2);
  int evaluations = 0;
  const auto residuals = [&](const Vector& x) -> Evaluation {
    ++evaluations;
    return {Point(x[0] * x[1] - 1, 0.02 * (x[0] + 4 * x[1])), [=] {
              return Matrix{{x[1], x[0]}, {0.02, 0.08}};
            }};
  };
  CHECK(minimise(problem, residuals, {.coordinate_search = false}));
  CHECK((problem.x - Point(2, 0.5)).norm() < 2e-3);
  CHECK(evaluations < 20);
}
