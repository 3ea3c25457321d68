// Gauss-Newton. χ and ζ have equally many entries, so the linearised χ can be brought to zero.
#include <Eigen/LU>
#include <algorithm>

#include "numerics/text.hpp"
#include "shape/initial_guess.hpp"
#include "shape/optimiser.hpp"
#include "shape/shape_derivative.hpp"

namespace efs {
namespace {

/// ∂χ/∂ζ, up to a constant on each curve: one back-substitution for each node, in blocks.
Matrix residual_rates(const Iterate& here) {
  const Control& control = here.control;
  FlowSolver& solver = here.discretisation->solver;
  const Flow flow = here.flow();
  solver.lu.factorise(flow.jacobian());
  const SparseMatrix by_vertices = residual_by_vertices(flow);

  Matrix rates = flow.problem.physics.surface_tension * control.kappa_rates;
  const int block = 32;
  for (int first = 0; first < control.size(); first += block) {
    const int n = std::min(block, control.size() - first);
    const Matrix V = here.discretisation->motion.extend(control.motions.middleCols(first, n));
    const Matrix state_rates = solver.lu.substitute(-(by_vertices * V), Transposed::no);
    rates.middleCols(first, n) += state_rates(solver.unknowns.multipliers, Eigen::indexing::all);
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

/// Takes as much of the Gauss-Newton step as lowers J. Returns that share, or 0 if none does.
double damped_step(Search& search) {
  const Iterate& here = search.current();
  const Vector zeta = newton_step(here, residual_rates(here));
  double share = std::min(1.0, here.control.longest_step(zeta));
  for (int halvings = 0; halvings < 4; ++halvings, share /= 2) {
    const auto next = here.on(here.mesh_moved_to(search.problem().stepped(here, share * zeta)));
    if (next && next->cost < here.cost) {
      search.accept(*next, share * zeta.cwiseAbs().maxCoeff());
      return share;
    }
  }
  return 0;
}

/// Iterates until J is small enough or, if `roughly`, until a whole step is taken.
/// Returns false if the steps shrink to nothing first.
bool descend(Search& search, bool roughly) {
  for (int cramped = 0; cramped < 3;) {
    if (search.converged()) return true;
    const double share = damped_step(search);
    if (share == 0) break;
    if (share == 1 && roughly) return true;
    cramped = share < 0.05 ? cramped + 1 : 0;
  }
  return false;
}

}  // namespace

void gauss_newton(Search& search) {
  if (descend(search, false)) return;

  // Far from a thin column, the steps overshoot and close its neck. A more viscous column is
  // thicker and easy to find: so begin again with one, and lower the viscosity by stages.
  const Case c = search.problem().parameters;
  if (is_rain(c)) search.give_up("the search stalls; under rain the surface cannot overhang");
  double reached = std::max(2 * c.eddy_viscosity, 2 * flow_rate(c));
  search.restart(initial_guess(c), reached);
  if (!descend(search, true)) search.give_up("the search stalls: no step lowers J");
  Surface surface = search.current().control.surface;
  for (double ratio = 0.7; ratio < 0.98;) {
    const double viscosity = std::max(ratio * reached, c.eddy_viscosity);
    const bool last_stage = viscosity == c.eddy_viscosity;
    search.restart(surface, viscosity);
    if (!descend(search, !last_stage)) {
      ratio = std::sqrt(viscosity / reached);
    } else if (last_stage) {
      return;
    } else {
      reached = viscosity;
      surface = search.current().control.surface;
    }
  }
  search.restart(surface, reached);
  search.give_up("no surface was found below an eddy viscosity of " + short_text(reached, 3));
}

}  // namespace efs
