#include "paper/appendix/metric.hpp"
#include "support.hpp"

TEST_CASE("The sign of (26f) is that of (46) with -b") {
  Case c = coarse_case(300);
  ShapeProblem reversed = problem_of(c);
  reversed.closure.b = [b = reversed.closure.b](Vec x, Vec n, Vec v) { return -1 * b(x, n, v); };
  c.closure_sign = ClosureSign::eq26f;
  const Surface guess = initial_guess(resolved(c));
  CHECK((problem_of(c).meshed(guess).chi - reversed.meshed(guess).chi).norm() < 1e-9);
}

TEST_CASE("Eqs. (52)-(53) keep the area to first order, and the step restores it") {
  const ShapeProblem problem = problem_of(coarse_case(400));
  const Iterate iterate = problem.meshed(initial_guess(resolved({})));
  const Vector derivative = volume_derivative(iterate, solve_adjoint(iterate));
  const int order = GENERATE(0, 1, 2);
  const Vector zeta =
      Metric{order, 0.25}.gradient_at_constant_area(iterate.control, derivative).normalized();
  const auto drift = [&](double tau) {
    return iterate.control.displaced(tau * zeta)[0].gas_area() - 3;
  };
  CHECK(derivative.dot(zeta) > 0);
  CHECK_THAT(drift(2e-3) / drift(1e-3), WithinAbs(4, 0.01));
  CHECK_THAT(iterate.mesh_after_step(2e-3 * zeta).surface()[0].gas_area(),
             WithinAbs(iterate.control.surface[0].gas_area(), 1e-14));
}
