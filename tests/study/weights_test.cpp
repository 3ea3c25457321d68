// The one rule that weights a line's rows, and the standard errors that follow from it.
#include "numerics/fit_errors.hpp"
#include "support.hpp"

namespace {

double bell_crater(double x) { return 2.6 - 0.4 * std::exp(-2 * x * x); }

/// So many points within the crater, up to x = 0.8, and so many beyond it.
TrueLine sampled_crater(int inside, int outside) {
  Vector x(inside + outside);
  x << Vector::LinSpaced(inside + 1, 0, 0.8).head(inside), Vector::LinSpaced(outside, 0.8, 2);
  return {{x, x.unaryExpr(&bell_crater), Vector::Constant(x.size(), unknown)}};
}

Miss from_flat_pool(const TrueLine& line) {
  const Problem c = resolved({});
  return {line, flat_pool(c), counted_errors(line, c)};
}

double normal_noise(Random& random) {
  const double radius = std::sqrt(-2 * std::log(1 - random(0, 1)));
  return radius * std::cos(random(0, 2 * pi));
}

LeastSquares unbounded(const Vector& start, const std::vector<int>& starts) {
  const Vector far = Vector::Constant(start.size(), 1e9);
  return {start, -far, far, starts, 1e-9};
}

}  // namespace

TEST_CASE("A line gives the same distance, however densely each part of it is sampled") {
  const double exact = from_flat_pool(sampled_crater(4000, 6000)).mean();
  const auto [inside, outside] = GENERATE(std::pair(8, 12), std::pair(200, 5), std::pair(8, 300));
  TrueLine line = sampled_crater(inside, outside);
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(exact, 0.015));

  // So it does with errors, also on those parts that have few rows.
  const auto error_at = [](double x) { return 0.01 + 0.02 * x; };
  TrueLine dense = sampled_crater(4000, 6000);
  dense.error = dense.x.unaryExpr(error_at);
  line.error = line.x.unaryExpr(error_at);
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(from_flat_pool(dense).mean(), 0.04));
}

TEST_CASE("Repeats, and the other side of a column, change no distance") {
  const Problem c = resolved({});
  const Points arc = initial_guess(c)[0].points;
  const Points mirrored = Point(-1, 1).asDiagonal() * arc;
  Case deeper;
  deeper.depth = 2.8;
  const Surface surface = GENERATE(true, false) ? initial_guess(resolved(deeper)) : flat_pool(c);
  const double once = Miss({arc.row(0), arc.row(1), {}}, surface).mean();
  for (const Points& more : {arc, mirrored, Points(mirrored.rowwise().reverse())}) {
    const Points both = (Points(2, 2 * arc.cols()) << arc, more).finished();
    CHECK_THAT(Miss({both.row(0), both.row(1), {}}, surface).mean(), WithinRel(once, 1e-3));
  }
  const Vector x = Eigen::Vector<double, 5>(0, 0, 0, 1, 2);
  const Vector y = Eigen::Vector<double, 5>(2.4, 2.3, 2.2, 2.5, 2.5);
  CHECK_THAT(Miss({x, y, {}}, flat_pool(c)).mean(), WithinAbs(0.2 / 4, 1e-12));
}

TEST_CASE("A doubtful row hardly counts, and no row is surer than its source") {
  TrueLine line = sampled_crater(8, 12);
  const double even = from_flat_pool(line).mean();
  for (int i = 0; i < count(line.x); ++i) line.error[i] = std::pow(10.0, -7 - i % 5);
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(even, 1e-12));  // round-off is no weight
  CHECK(has(counted_errors(line, resolved({})).note, "changes no weight"));

  line.error = 0.002 + 0.02 * line.x.array();
  CHECK(from_flat_pool(line).mean() > 1.1 * even);
  line.is_of_a_run = true;
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(even, 1e-12));

  line.is_of_a_run = false;
  line.error.setConstant(0.01);
  line.error[10] = 0;        // cannot take over
  line.error[11] = unknown;  // counts like the others
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(even, 1e-12));
  line.y[15] += 1;
  line.error[15] = 1;
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(even, 0.03));
}

TEST_CASE(
    "The truth lies within two standard errors of a fit, whatever the sampling and the noise") {
  enum class Noise { even, given, hidden, correlated };
  const auto [inside, outside] = GENERATE(std::pair(8, 12), std::pair(7, 200), std::pair(120, 6));
  const Noise noise = GENERATE(Noise::even, Noise::given, Noise::hidden, Noise::correlated);
  TrueLine line = sampled_crater(inside, outside);
  const bool varies = noise == Noise::given || noise == Noise::hidden;
  const Vector sizes = line.x.unaryExpr([&](double x) { return varies && x < 0.8 ? 0.03 : 0.01; });
  if (noise == Noise::given) line.error = sizes;
  const Vector root_weights = from_flat_pool(line).weights.cwiseSqrt();
  const Vector known = noise == Noise::given ? sizes : Vector::Ones(sizes.size());

  constexpr int trials = 200;
  Random random(inside);
  int covered = 0;
  Eigen::Array2d squares = Eigen::Array2d::Zero();  // of the misses, and of the errors given
  for (int trial = 0; trial < trials; ++trial) {
    Vector z(sizes.size());
    const double rho = noise == Noise::correlated && count(z) > 100 ? 0.6 : 0;
    for (int i = 0; i < count(z); ++i)
      z[i] = i == 0 ? normal_noise(random)
                    : rho * z[i - 1] + std::sqrt(1 - rho * rho) * normal_noise(random);
    // The unknown is the crater's depth less the true one.
    LeastSquares problem = unbounded(Vector::Zero(1), {0, count(z)});
    problem.jacobian = root_weights.cwiseProduct((line.y.array() - 2.5).matrix());
    problem.at_x.residual = root_weights.cwiseProduct(sizes).cwiseProduct(z);
    problem.x = problem.linear_minimum(problem.least, problem.most);
    problem.at_x.residual += problem.jacobian * problem.x;
    const double error = sandwich_errors(problem, root_weights.cwiseProduct(known))[0];
    covered += std::abs(problem.x[0]) <= 2 * error ? 1 : 0;
    squares += Eigen::Array2d(problem.x[0], error).square();
  }
  CAPTURE(inside, outside, noise);
  CHECK(covered >= 0.85 * trials);
  if (noise != Noise::hidden)
    CHECK(std::sqrt(squares[1] / squares[0]) < 1.35);  // and not by padding
}

TEST_CASE("The refits without each part are those of the bent problem, and not of its tangent") {
  const Eigen::Vector4d targets(1, -0.5, 0.3,
                                -0.9);  // the residuals stay large, so the bend counts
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
      problem.x = problem.linear_minimum(problem.least, problem.most);
    }
    return problem;
  };
  const LeastSquares whole = minimum(-1);
  const Refits refits = refits_without_each(whole, residuals_without(-1), whole.starts);
  for (int g = 0; g < 4; ++g) CHECK_THAT(refits.values(0, g), WithinAbs(minimum(g).x[0], 1e-3));

  const Refits tangent = refits_without_each(
      whole, [](const Vector&) { return Evaluation{}; }, whole.starts);
  CHECK(tangent.is_linear);
  CHECK(tangent.jackknife_errors()[0] < 0.75 * refits.jackknife_errors()[0]);
}
