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
  CHECK_FALSE(check_gradient({resolved(coarse_case(300)), hidden}, 1).passed());
}

TEST_CASE("The boundary form passes its test, and fails it with any one term left out", "[slow]") {
  // This b depends on the position, so that every term of the form is at work.
  const ShapeProblem problem{resolved(coarse_case(4000)), {.b = [](Vec x, Vec n, Vec) {
                               return Vec{0, 0.1 * (x.y - 1.5) * n.y};
                             }}};
  CHECK(compare_forms(problem).size() == 1);
  for (int term = 0; term <= 11; ++term) {
    const FormGap gap =
        gap_on_one_mesh(problem, [&](const Iterate& iterate, const Vector& adjoint) {
          const Matrix terms = boundary_terms(iterate, adjoint);
          Vector sum = terms.rowwise().sum();
          if (term < 11) return Vector(sum - terms.col(term));
          sum[0] -=
              0.07 * iterate.chi[0] / iterate.control.surface[0].length(0);  // the lip's end term
          return sum;
        });
    CAPTURE(term, gap.inside, gap.at_lip);
    CHECK(gap.is_too_large());
  }
  const auto without_first = [](const Iterate& iterate, const Vector& adjoint) -> Vector {
    return boundary_terms(iterate, adjoint).rightCols(10).rowwise().sum();
  };
  CHECK(compare_forms(problem, without_first).back().is_too_large());
}

TEST_CASE("A coarse mesh does not fail a right boundary form") {
  const std::vector<FormGap> gaps = compare_forms(problem_of(coarse_case(400)));
  CHECK(gaps.front().is_too_large());
  CHECK_FALSE(gaps.back().is_too_large());
}
