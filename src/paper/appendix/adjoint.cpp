// Appendix A 3, eqs. (A12)-(A16): solves the adjoint problem.
#include "paper/appendix/adjoint.hpp"

namespace efs {

Vector solve_adjoint(const Iterate& iterate) {
  FlowSolver& solver = iterate.discretisation->solver;
  Vector cost_by_state = Vector::Zero(solver.unknowns.size());
  // `control` holds the surface's free nodes k, and their lengths ds_k. J = ½ Σ χ_k² ds_k sees the
  // flow only through the Λ_k in χ_k, so ∂J/∂Λ_k = χ_k ds_k. C adds nothing, since Σ χ_k ds_k = 0.
  for (int k = 0; k < iterate.control.size(); ++k) {
    cost_by_state[solver.unknowns.multipliers[k]] += iterate.control.lengths[k] * iterate.chi[k];
  }
  constexpr double tolerance = 1e-9;  // below the least error that the test (54) can show
  return solver.lu.solve(iterate.flow().jacobian(), cost_by_state, Transposed::yes, tolerance);
}

}  // namespace efs
