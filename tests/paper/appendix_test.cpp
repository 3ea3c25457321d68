#include "efs/efs.hpp"
#include "paper/6_results/gradient_check.hpp"
#include "paper/appendix/adjoint.hpp"
#include "support.hpp"

namespace {

/// It depends on everything that a closure may depend on. Its a is n·curl ψ with ψ = 0 at both
/// ends of the surface, so ∫ a ds = 0 on any surface.
Closure general_closure(bool with_jump) {
  Closure closure{.b = [](Vec x, Vec n, Vec v) {
    return Vec{0.05 * sin(x.y) * n.x + 0.2 * v.y, 0.1 * n.y * n.y - dot(v, v) * x.x};
  }};
  if (with_jump)
    closure.a = [](Vec x, Vec n) {
      return 0.004 * (n.x * (4 - x.x * x.x) + n.y * 2 * x.x * (x.y - 4));
    };
  return closure;
}

}  // namespace

TEST_CASE("The gradient is exact for a general closure with a jump, on both domains") {
  Case c = coarse_case(300);
  c.closure_shear = GENERATE(false, true);
  c.domain = c.closure_shear ? Domain::half : Domain::full;
  c.contact_angle = c.closure_shear ? 50 : 120;
  c.asymmetry = c.closure_shear ? 0 : 0.1;
  const GradientCheck check = check_gradient({resolved(c), general_closure(true)}, 1);
  CHECK(check.passed());
  CHECK(check.best_error < 1e-5);
}

TEST_CASE("Eq. (A18), corrected, converges to the volume form", "[slow]") {
  const bool general = GENERATE(false, true);
  const auto gap = [&](int triangles) {
    Case c = coarse_case(triangles);
    c.closure_shear = general;
    return gap_between_forms(general ? ShapeProblem{resolved(c), general_closure(false)}
                                     : problem_of(c));
  };
  const double fine = gap(16000);
  CHECK_THAT(gap(2000) / fine, WithinAbs(8, 2));  // second order
  CHECK(fine < 2e-3);
}

TEST_CASE("Eq. (A16a): the adjoint flow crosses the surface at -χ") {
  const Iterate iterate = problem_of(coarse_case(1500)).meshed(initial_guess(resolved({})));
  const Vector adjoint = solve_adjoint(iterate);
  const Control& control = iterate.control;
  for (int k = control.size() / 4; k < control.size() * 2 / 3; ++k) {
    const double normal_velocity =
        adjoint.segment<2>(2 * control.vertices[k]).dot(control.directions.col(k));
    CHECK_THAT(normal_velocity,
               WithinAbs(-iterate.chi[k], 0.02 * iterate.chi.cwiseAbs().maxCoeff()));
  }
}

TEST_CASE("Eq. (26e): a closure with a jump has a surface, unless the jump has a net flux") {
  const Solution solution = find_surface({resolved(coarse_case(400)), general_closure(true)});
  CHECK(solution.ending.cause.empty());

  const ClosureModel leaky{.name = "leaky", .make = [](const ClosureInput&) {
                             return Closure{.a = [](Vec, Vec) { return Real(0.01); }};
                           }};
  CHECK(has(message_of<BadInput>([&] { solve(leaky); }), "∫a ds"));
}
