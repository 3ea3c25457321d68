#include "numerics/anderson.hpp"
#include "numerics/brent.hpp"
#include "numerics/conjugate_directions.hpp"
#include "numerics/disc_area.hpp"
#include "numerics/polynomial.hpp"
#include "numerics/quadrature.hpp"
#include "numerics/saddle_point_lu.hpp"
#include "numerics/spline.hpp"
#include "support.hpp"

TEST_CASE("The quadrature rules are exact to degree 5") {
  for (int a = 0; a <= 5; ++a) {
    double on_edge = 0;
    for (const auto& [s, weight] : edge_rule) on_edge += weight * std::pow(s, a);
    CHECK_THAT(on_edge, WithinAbs(1.0 / (a + 1), 1e-15));
    for (int b = 0; a + b <= 5; ++b) {
      double sum = 0;
      for (const auto& [L, weight] : triangle_rule) {
        sum += weight * std::pow(L[0], a) * std::pow(L[2], b);
      }
      CHECK_THAT(
          sum,
          WithinAbs(2 * std::tgamma(a + 1) * std::tgamma(b + 1) / std::tgamma(a + b + 3), 1e-15));
    }
  }
}

TEST_CASE("Eq. (51): Brent's method finds known minima") {
  const double first = GENERATE(1e-3, 1.0, 5.5);
  int calls = 0;
  const auto minimum = [&](double (*f)(double), double longest) {
    const auto counted = [&](double x) { return ++calls, f(x); };
    const double slope = (f(1e-6) - f(-1e-6)) / 2e-6;
    return line_minimum(counted, {f(0), slope, first, longest, 1e-8}).x;
  };
  CHECK_THAT(minimum([](double x) { return std::cos(x); }, 6), WithinAbs(pi, 1e-7));
  CHECK(calls < 25);
  CHECK_THAT(minimum([](double x) { return std::exp(x) - 2 * x; }, 6),
             WithinAbs(std::log(2), 1e-7));
  CHECK_THAT(minimum([](double x) { return x > 1.2 ? infinity : square(x - 1); }, 6),
             WithinAbs(1, 1e-7));
  calls = 0;  // with its slope at 0, one sample of a parabola foretells the vertex
  CHECK_THAT(minimum([](double x) { return square(x - 2); }, 6), WithinAbs(2, 1e-7));
  if (first >= 1) CHECK(calls == 2);
  CHECK(minimum([](double x) { return -x; }, 2) == 2);
  CHECK(minimum([](double x) { return x; }, 2) == 0);
}

namespace {

Vector descend(Vector x, int iterations, double (*f)(const Vector&),
               Vector (*gradient)(const Vector&)) {
  ConjugateDirections conjugate;
  for (int k = 0; k < iterations && gradient(x).norm() > 1e-12; ++k) {
    const Vector p = conjugate.next(gradient(x), gradient(x));
    const LineSearch search{f(x), gradient(x).dot(p), 1e-2, 1e3, 1e-8};
    x += line_minimum([&](double t) { return f(x + t * p); }, search).x * p;
  }
  return x;
}

}  // namespace

TEST_CASE("Eq. (50): conjugate gradients on a quadratic and on Rosenbrock's function") {
  const auto quadratic = [](const Vector& x) {
    return x.dot(Vector::LinSpaced(5, 1, 81).cwiseProduct(x)) / 2;
  };
  const auto slope = [](const Vector& x) -> Vector {
    return Vector::LinSpaced(5, 1, 81).cwiseProduct(x);
  };
  CHECK(descend(Vector::Ones(5), 5, quadratic, slope).norm() <
        1e-6);  // one step for each dimension

  const auto rosenbrock = [](const Vector& x) {
    return square(1 - x[0]) + 100 * square(x[1] - x[0] * x[0]);
  };
  const auto gradient = [](const Vector& x) -> Vector {
    return Point(2 * (x[0] - 1) - 400 * x[0] * (x[1] - x[0] * x[0]), 200 * (x[1] - x[0] * x[0]));
  };
  CHECK((descend(Point(-1.2, 1), 40, rosenbrock, gradient) - Point(1, 1)).norm() < 1e-6);
}

TEST_CASE("Splines reproduce parabolas, with their slopes") {
  const Vector knots = Eigen::ArrayXd::LinSpaced(7, 0, 1).pow(1.5);
  Points points(2, 7);
  points << knots.transpose(), knots.cwiseAbs2().transpose();
  for (const double s : {0.01, 0.4, 0.97}) {
    CHECK_THAT(CurveSpline(knots, points)(s).y(), WithinAbs(s * s, 1e-14));
  }

  Eigen::ArrayXXd values(6, 6);
  for (int k = 0; k < 36; ++k) values(k % 6, k / 6) = square(k % 6) * std::floor(k / 6.0);
  Real i = 2.3;
  Real j = 1.6;
  i.slope[0] = j.slope[1] = 1;
  const Real f = bicubic(values, i, j);
  CHECK_THAT(f.value, WithinAbs(2.3 * 2.3 * 1.6, 1e-13));
  CHECK_THAT(f.slope[0], WithinAbs(2 * 2.3 * 1.6, 1e-13));
  CHECK_THAT(f.slope[1], WithinAbs(2.3 * 2.3, 1e-13));
}

TEST_CASE("The rectangles of any grid share out a disc's area") {
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const double r = random(0.1, 1);
    const double h = random(0.11, 0.7);
    const Point corner(random(-1.1, -1), random(-1.1, -1));
    double sum = 0;
    for (int i = 0; i < 20; ++i) {
      for (int j = 0; j < 20; ++j) {
        const Point low = corner + h * Point(i, j);
        sum += disc_area_within(r, {low.x(), low.x() + h}, {low.y(), low.y() + h});
      }
    }
    CHECK_THAT(sum, WithinRel(pi * r * r, 1e-12));
  }
  CHECK_THAT(disc_area_within(1, {0.5, 2}, {-2, 2}), WithinAbs(pi / 3 - std::sqrt(3) / 4, 1e-15));
}

TEST_CASE("Real differentiates each of its functions") {
  const auto f = [](const Real& x) {
    Real y =
        sin(x) * cos(x) / sqrt(x) - exp(-x) + log(x) * atan(x) + tanh(x) + pow(x, 2.5) + abs(-x);
    y *= max(x, 0.1) + min(x * x, 9);
    return y;
  };
  Real x = 0.7;
  x.slope[3] = 1;
  CHECK_THAT(f(x).slope[3], WithinRel((f(0.7 + 1e-6).value - f(0.7 - 1e-6).value) / 2e-6, 1e-8));
  CHECK(sqrt(Real(0)).slope[0] == 0);
}

TEST_CASE("The saddle-point solver refines, refactorises, transposes and refuses") {
  Random random(2);
  const auto saddle = [&] {
    Triplets entries;
    for (int i = 0; i < 12; ++i) {
      for (int j = 0; j < 12; ++j) {
        entries.emplace_back(i, j, i > 8 && j > 8 ? 0 : random(-1, 1) + (i == j ? 9 : 0));
      }
    }
    return sparse_matrix(12, 12, entries);
  };
  const Vector x = Vector::LinSpaced(12, 1, 2);
  SaddlePointLU lu;
  for (int trial = 0; trial < 3; ++trial) {  // each matrix is far from the one factorised before
    const SparseMatrix A = saddle();
    CHECK((lu.solve(A, A * x, Transposed::no, 1e-13) - x).norm() < 1e-10);
    CHECK((lu.solve(A, A.transpose() * x, Transposed::yes, 1e-13) - x).norm() < 1e-10);
  }
  const SparseMatrix singular = sparse_matrix(2, 2, {{0, 0, 1}, {0, 1, 1}, {1, 0, 1}, {1, 1, 1}});
  CHECK_THROWS_AS(SaddlePointLU().solve(singular, Point(1, 2), Transposed::no, 1e-10), Failure);
}

TEST_CASE("Anderson's method solves n linear equations in n + 1 steps, where plain ones diverge") {
  Random random(3);
  const Matrix A = Matrix::NullaryExpr(4, 4, [&] { return random(-2, 2); });
  const Vector solution = Vector::LinSpaced(4, 1, 4);
  Anderson anderson;
  Vector x = Vector::Zero(4);
  for (int k = 0; k < 5; ++k) x += anderson.step(A * (solution - x));
  CHECK((x - solution).norm() < 1e-9);
}

TEST_CASE("Three samples of a parabola give it back, beyond them too") {
  const auto f = [](double x) -> Vector { return Point(x * x - 1, 3 * x); };
  CHECK((interpolated({{0, f(0)}, {2, f(2)}, {0.5, f(0.5)}}, 7) - f(7)).norm() < 1e-12);
}
