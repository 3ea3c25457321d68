#include "paper/6_results/gradient_check.hpp"
#include "support.hpp"

TEST_CASE("Eq. (54): the base case's gradient holds over six decades", "[slow]") {
  const GradientCheck check = check_gradient(problem_of({}), 2);
  REQUIRE(check.perturbations.size() == 4);
  CHECK(check.decades >= 6);
  CHECK(check.best_error < 1e-5);
  CHECK_THAT(check.taylor_order, WithinAbs(2, 0.02));
}

TEST_CASE("The gradient check catches a closure that hides its derivative") {
  const Closure hidden{.b = [](Vec x, Vec n, Vec) { return Vec{0, 0.1 * x.y.value * n.y.value}; }};
  CHECK_FALSE(check_gradient({coarse_case(300), hidden}, 1).passed());
}
