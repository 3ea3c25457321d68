#include "shape/adjoint.hpp"

#include "shape/shape_derivative.hpp"

namespace efs {

Vector solve_adjoint(const Iterate& iterate) {
  FlowSolver& solver = iterate.discretisation->solver;
  Vector cost_by_state = Vector::Zero(solver.unknowns.size());
  for (int k = 0; k < iterate.control.size(); ++k) {
    cost_by_state[solver.unknowns.multipliers[k]] += iterate.control.lengths[k] * iterate.chi[k];
  }
  return solver.lu.solve(iterate.flow().jacobian(), cost_by_state, Transposed::yes, 1e-9);
}

Vector volume_derivative(const Iterate& iterate, const Vector& adjoint) {
  const Control& control = iterate.control;
  const Flow flow = iterate.flow();
  const double gamma = flow.problem.physics.surface_tension;

  // (A4)-(A6): J changes with κ and ds, and through the flow by -adjoint·(∂R/∂X) X'.
  const Vector through_curvature =
      gamma * control.kappa_rates.transpose() * control.lengths.cwiseProduct(iterate.chi);
  const Vector through_length = control.length_rates.transpose() * iterate.chi.cwiseAbs2() / 2;
  const Vector by_vertices = -(residual_by_vertices(flow).transpose() * adjoint);
  const Vector through_flow =
      control.motions.transpose() * iterate.discretisation->motion.pull_back(by_vertices);
  return through_curvature + through_length + through_flow;
}

}  // namespace efs
