// Not in the paper: Gauss-Newton steps on the residual χ.
// χ and ζ have equally many entries, so the linearised χ can be brought to zero.

#include <algorithm>

#include "numerics/interrupt.hpp"
#include "paper/5b_optimiser/beyond/find_surface.hpp"
#include "paper/appendix/tangential_calculus.hpp"

namespace efs {
namespace {

constexpr int most_halvings = 4;  // a step that must be shorter still points the wrong way
// The search is stuck after so many steps in a row that are cut to less than this share.
constexpr int most_cramped_steps = 3;
constexpr double cramped_share = 0.05;
constexpr double quick_fall = 100;  // of J in one step, which shows that the solution is near

/// ∂χ/∂ζ, up to a constant on each curve: one back-substitution for each node.
Matrix residual_rates(const Iterate& here) {
  const Control& control = here.control;
  FlowSolver& solver = here.discretisation->solver;
  const Flow flow = here.flow();
  solver.lu.factorise(flow.jacobian());
  const SparseMatrix by_vertices = residual_by_vertices(flow);

  Matrix rates = flow.problem.physics.surface_tension * ShapeRates(control).kappa;
  for (int node = 0; node < control.size(); ++node) {
    stop_if_interrupted();
    const Vector V = here.discretisation->motion.extend(control.motions.col(node));
    const Vector state_rate = solver.lu.substitute(-(by_vertices * V), Transposed::no);
    rates.col(node) += state_rate(solver.unknowns.multipliers);
  }
  return rates;
}

/// The ζ that keeps the areas and makes χ + rates ζ constant on each curve.
Vector newton_step(const Iterate& here, const Matrix& rates) {
  const Control& control = here.control;
  const int curves = count(control.surface);
  Matrix system(control.size() + curves, control.size() + curves);
  system << rates, control.membership, ShapeRates(control).area.transpose(),
      Matrix::Zero(curves, curves);
  Vector right_side(system.rows());
  right_side << -here.chi, Vector::Zero(curves);
  return solve_dense(system, right_side).topRows(control.size());
}

/// Takes as much of the Gauss-Newton step as lowers J. Returns that share, or 0 if none does.
double damped_step(Search& search, const Matrix& rates) {
  const Iterate& here = search.current();
  const Vector zeta = newton_step(here, rates);
  double share = std::min(1.0, here.control.longest_step(zeta));
  for (int halvings = 0; halvings < most_halvings; ++halvings, share /= 2) {
    const auto next = here.on(here.stepped(share * zeta), here.state);
    if (next && next->cost < here.cost) {
      search.accept(*next, share * zeta.cwiseAbs().maxCoeff());
      return share;
    }
  }
  return 0;
}

}  // namespace

bool gauss_newton(Search& search, Until until) {
  Matrix rates;
  bool keep_rates = false;  // they are dear, and near the solution they hardly change
  for (int cramped = 0; cramped < most_cramped_steps;) {
    if (search.converged()) return true;
    if (!keep_rates) rates = residual_rates(search.current());
    const double last_cost = search.current().cost;
    const double share = damped_step(search, rates);
    if (share == 0 && !keep_rates) break;
    if (share == 1 && until == Until::whole_step) return true;
    keep_rates =
        search.current().cost < last_cost / quick_fall && !search.history().back().remeshed;
    cramped = share < cramped_share ? cramped + 1 : 0;
  }
  return false;
}

}  // namespace efs
