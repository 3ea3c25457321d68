// Appendix A 3, eqs. (A12)-(A16): solves the adjoint problem, and chooses the form of the gradient.
#include "paper/appendix/adjoint.hpp"

namespace efs {

Vector solve_adjoint(const Iterate& iterate) {
  FlowSolver& solver = iterate.discretisation->solver;
  Vector cost_by_state = Vector::Zero(solver.unknowns.size());
  for (int k = 0; k < iterate.control.size(); ++k) {
    cost_by_state[solver.unknowns.multipliers[k]] += iterate.control.lengths[k] * iterate.chi[k];
  }
  constexpr double tolerance = 1e-9;  // below the least error that the test (54) can show
  return solver.lu.solve(iterate.flow().jacobian(), cost_by_state, Transposed::yes, tolerance);
}

bool has_boundary_form(const ShapeProblem& problem) {
  const Closure& closure = problem.closure;
  return !closure.a && !closure.traction && !closure.stress && !closure.force &&
         has_column(problem.parameters);
}

Form chosen_form(const ShapeProblem& problem) {
  const std::string& asked = problem.parameters.gradient;
  if (asked == "boundary" && !has_boundary_form(problem)) {
    throw BadInput(
        "--gradient: the boundary form (A18) is derived only for a surface with a column, and for "
        "a closure that gives b alone; use volume or auto");
  }
  return asked != "volume" && has_boundary_form(problem) ? Form::boundary : Form::volume;
}

Vector shape_derivative(const Iterate& iterate, Form form) {
  const Vector adjoint = solve_adjoint(iterate);
  return form == Form::boundary ? boundary_derivative(iterate, adjoint)
                                : volume_derivative(iterate, adjoint);
}

}  // namespace efs
