// Gauss-Newton. χ and ζ have equally many entries, so the linearised χ can be brought to zero.
#include <Eigen/LU>
#include <algorithm>

#include "shape/optimiser.hpp"
#include "shape/shape_derivative.hpp"

namespace efs {
namespace {

/// ∂χ/∂ζ, up to a constant on each curve: one back-substitution for each node, in blocks.
Matrix residual_rates(const Iterate& here) {
  const Control& control = here.control;
  FlowSolver& solver = here.discretisation->solver;
  const Flow flow = here.flow();
  const SparseMatrix jacobian = flow.jacobian();
  const SparseMatrix by_vertices = residual_by_vertices(flow);
  solver.lu.factorise(jacobian);

  Matrix rates = flow.problem.physics.surface_tension * control.kappa_rates;
  const int block = 32;
  for (int first = 0; first < control.size(); first += block) {
    const int n = std::min(block, control.size() - first);
    const Matrix V = here.discretisation->motion.extend(control.motions.middleCols(first, n));
    const Matrix state_rates = solver.lu.solve(jacobian, -(by_vertices * V), Transposed::no, 1e-4);
    rates.middleCols(first, n) += state_rates(solver.unknowns.multipliers, Eigen::all);
  }
  return rates;
}

/// The ζ that keeps the areas and makes χ + rates ζ constant on each curve.
Vector newton_step(const Iterate& here, const Matrix& rates) {
  const Control& control = here.control;
  const int curves = count(control.surface);
  Matrix system(control.size() + curves, control.size() + curves);
  system << rates, control.membership, control.area_rates.transpose(), Matrix::Zero(curves, curves);
  Vector right_side(system.rows());
  right_side << -here.chi, Vector::Zero(curves);
  return system.partialPivLu().solve(right_side).head(control.size());
}

std::optional<Iterate> try_step(const Search& search, const Vector& zeta) {
  const Iterate& here = search.current();
  const Surface surface = search.problem().stepped(here, zeta);
  const Mesh moved = here.mesh_moved_to(surface);
  if (!here.is_degraded(moved)) return here.on(moved);
  try {
    return search.problem().meshed(surface);
  } catch (const Failure&) {
    return std::nullopt;
  }
}

}  // namespace

void gauss_newton(Search& search) {
  while (!search.converged()) {
    const Iterate& here = search.current();
    Vector zeta = newton_step(here, residual_rates(here));
    zeta *= std::min(1.0, here.control.longest_step(zeta));
    for (int tries = 0;; ++tries) {
      if (tries == 6) search.give_up("stall");
      const auto next = try_step(search, zeta);
      if (next && next->cost < 4 * here.cost) {
        search.accept(*next, zeta.cwiseAbs().maxCoeff());
        break;
      }
      zeta /= 2;
    }
  }
}

}  // namespace efs
