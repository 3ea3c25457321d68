// Sec. II C, eq. (26): the direct problem, by Newton's method.
#include "paper/2c_steady/flow_solver.hpp"

#include "base/interrupt.hpp"
#include "paper/2c_steady/beyond/chord_method.hpp"
#include "paper/2c_steady/beyond/staged_inertia.hpp"

namespace efs {
namespace {

// An iteration that converges at all needs far fewer than these.
constexpr int most_updates = 60;
constexpr int most_newton_updates = 10;
/// From a poor start, this many Newton updates may grow. A later one that doubles has diverged.
constexpr int wild_updates = 2;
/// An update this small, relative to the state, may well stop shrinking.
constexpr double update_round_off = 1e-11;
constexpr double linear_tolerance = 1e-4;  // the next update makes up for the rest

double largest_entry(const Vector& values) { return values.lpNorm<Eigen::Infinity>(); }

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
  ChordMethod chord(lu);  // ours; without it, this loop is plain Newton's method
  int newton_updates = 0;
  double last_size = infinity;  // of an update
  for (int iteration = 0; iteration < most_updates; ++iteration) {
    stop_if_interrupted();
    const Flow current = flow(mesh, state);
    const Vector R = current.residual();
    if (!R.allFinite()) return std::nullopt;

    std::optional<Vector> update = chord.update_from_old_factors(R);
    if (!update) {  // the old Jacobian no longer converges well, so take a true Newton update
      const bool only_round_off_is_left = last_size < update_round_off * largest_entry(state);
      if (only_round_off_is_left) return state;
      if (++newton_updates > most_newton_updates) return std::nullopt;
      update = newton_update(current, R, lu);
      const bool diverges = newton_updates > wild_updates && largest_entry(*update) > 2 * last_size;
      if (diverges) return std::nullopt;
    }
    state += chord.accelerated(*update);  // Newton's own update comes back unchanged
    last_size = largest_entry(*update);
    if (last_size <= tolerance * largest_entry(state)) return state;
  }
  return std::nullopt;
}

Vector FlowSolver::solve(const Mesh& mesh) {
  const std::optional<Vector> state = solve_from(mesh, unknowns.rest_state);
  return state ? *state : solve_by_staged_inertia(*this, mesh);
}

}  // namespace efs
