#include "paper/5b_optimiser/beyond/linearisation.hpp"

#include "base/interrupt.hpp"
#include "paper/appendix/adjoint.hpp"
#include "paper/appendix/tangential_calculus.hpp"

namespace efs {

Linearisation::Linearisation(const Iterate& here)
    : discretisation(here.discretisation), by_vertices(residual_by_vertices(here.flow())) {
  FlowSolver& solver = discretisation->solver;
  solver.lu.factorise(here.flow().jacobian());
  chi_rates = solver.problem.physics.surface_tension * shape_rates(here.control).kappa;
  for (int node = 0; node < here.control.size(); ++node) {
    stop_if_interrupted();
    const Vector V = discretisation->motion.extend(here.control.motions.col(node));
    chi_rates.col(node) += state_change(by_vertices * V)(solver.unknowns.multipliers);
  }
}

Vector Linearisation::state_change(const Vector& residual_change) const {
  return discretisation->solver.lu.substitute(-residual_change, Transposed::no);
}

Vector Linearisation::balancing(const Control& control, const Vector& chi,
                                const Vector& excess_gas) const {
  const int curves = count(control.surface);
  Matrix system(control.size() + curves, control.size() + curves);
  system << chi_rates, control.membership, shape_rates(control).area.transpose(),
      Matrix::Zero(curves, curves);
  Vector right_side(system.rows());
  right_side << -chi, excess_gas;
  return solve_dense(system, right_side).topRows(control.size());
}

}  // namespace efs
