// Sec. II C, eq. (26): the direct problem, by Newton's method.
#include "paper/2c_steady/flow_solver.hpp"

#include "base/interrupt.hpp"
#include "paper/2c_steady/beyond/chord_method.hpp"

namespace efs {
namespace {

constexpr int most_updates = 60;           // an iteration that converges at all needs far fewer
constexpr double linear_tolerance = 1e-4;  // the next update makes up for the rest

/// -(∂R/∂state)⁻¹ R.
Vector newton_update(const Flow& flow, const Vector& R, SaddlePointLU& lu) {
  const SparseMatrix jacobian = flow.jacobian();
  lu.factorise(jacobian);
  return -lu.solve(jacobian, R, Transposed::no, linear_tolerance);
}

}  // namespace

FlowSolver::FlowSolver(const Mesh& mesh, FlowProblem its_problem)
    : problem(std::move(its_problem)), unknowns(mesh, problem) {}

std::optional<Vector> FlowSolver::solve_from(const Mesh& mesh, Vector state) {
  ChordMethod shortcut(lu);  // not in the paper: it saves most of the factorisations
  for (int iteration = 0; iteration < most_updates; ++iteration) {
    stop_if_interrupted();
    const Flow current = flow(mesh, state);
    const Vector R = current.residual();
    const auto newton = [&] { return newton_update(current, R, lu); };
    state += shortcut.update(R, state, newton);  // is newton(), unless the old factors still serve
    if (shortcut.diverges()) break;
    if (shortcut.last_size() <= tolerance * state.lpNorm<Eigen::Infinity>()) return state;
  }
  return std::nullopt;
}

}  // namespace efs
