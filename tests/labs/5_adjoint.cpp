// Lab 5: the adjoint flow must solve its equation. J is quadratic in the state, so central
// differences give the right side exactly.
#include "labs.hpp"

namespace efs::labs {

void check_adjoint() {
  Case c = small_case();
  c.triangles = 600;
  const Iterate here =
      bench_without_cache().problem(setup_of(c)).meshed(initial_guess(resolved(c)));
  const std::vector<int>& multipliers = here.flow().unknowns.multipliers;
  const auto cost_with = [&](int number, double change) {
    Vector state = here.state;
    state[number] += change;
    return Iterate(here.discretisation, here.mesh, state).cost;
  };
  const Vector zero = Vector::Zero(here.state.size());
  Vector exact = zero, unweighted = zero, overwritten = zero;
  for (int k = 0; k < count(multipliers); ++k) {
    const int number = multipliers[k];
    exact[number] = (cost_with(number, 1) - cost_with(number, -1)) / 2;
    unweighted[number] += here.chi[k];
    overwritten[number] = here.control.lengths[k] * here.chi[k];
  }

  const Vector adjoint = solve_adjoint(here);
  if (adjoint.size() != zero.size()) compare("the adjoint flow U*", adjoint, zero, 0);
  const SparseMatrix A = here.flow().jacobian();
  constexpr double tolerance = 1e-6;
  const Vector untransposed = A * adjoint;
  if (untransposed.cwiseProduct(exact.cwiseEqual(0).cast<double>()).norm() <
      tolerance * untransposed.norm()) {
    throw Mistake{"your U* solves a system with ∂R/∂U itself. The adjoint needs its transpose."};
  }
  compare("the right side (∂R/∂U)ᵀ U* that your U* gives", A.transpose() * adjoint, exact,
          tolerance,
          {{unweighted, "J is an integral, so each χ needs its node's length."},
           {overwritten,
            "the wall's node and its neighbour share one Λ, so their parts must be added up."}});
  praise("(∂R/∂U)ᵀ U* = ∂J/∂U, in all " + std::to_string(zero.size()) + " rows");
}

Report draw_adjoint() {
  const Case c = small_case();
  Workbench bench = bench_without_cache();
  std::vector<Panel> panels = figure_7(bench, setup_of(c)).plot.panels;
  const Solution solution = converged_surface(c);
  panels.push_back(surface_panel(c, solution));

  Panel residual{"The residual", along_surface(), {"χ", Units(c).stress}};
  const Iterate first = bench.problem(setup_of(c)).meshed(initial_guess(resolved(c)));
  for (const Iterate* here : {&first, &solution.last.value()}) {
    const double largest = solve_adjoint(*here).lpNorm<Eigen::Infinity>();
    residual.line(here->control.position, here->chi, series_stroke(here == &first ? 0 : 1),
                  (here == &first ? "first" : "last") + std::string(" surface: max |U*| = ") +
                      short_text(largest, 2));
  }
  panels.push_back(residual);

  // Any U* that vanishes with χ lets the search end on the right surface, so that proves little.
  // The test (54) does tell a wrong one. The volume form is exact on any mesh, so we take a coarse
  // one.
  Case coarse = c;
  coarse.triangles = 600;
  const GradientCheck test = check_gradient(bench.problem(setup_of(coarse)), 1);
  panels.push_back(gradient_plot(setup_of(coarse), test).panels[0]);
  panels.back().title = "The test (54), with your U*";
  return {
      {{"the test (54), least |ϰ − 1|", test.best_error, 0, GradientCheck::largest_error, "exact"}},
      panels};
}

}  // namespace efs::labs
