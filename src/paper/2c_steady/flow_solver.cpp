// Sec. II C, eq. (26): Newton's method, and continuation in the Reynolds number.
#include "paper/2c_steady/flow_solver.hpp"

#include <algorithm>
#include <utility>

#include "numerics/anderson.hpp"
#include "numerics/interrupt.hpp"
#include "numerics/text.hpp"

namespace efs {
namespace {

// An iteration that converges at all needs far fewer than these.
constexpr int most_updates = 60;
constexpr int most_factorisations = 10;
constexpr int most_stages = 24;
constexpr double least_stride = 1e-3;  // of the inertia: with shorter ones the stages get nowhere
constexpr double linear_tolerance = 1e-4;  // the next update makes up for the rest
constexpr double round_off = 1e-11;        // an update this small may well stop shrinking

}  // namespace

FlowSolver::FlowSolver(const Mesh& mesh, FlowProblem its_problem)
    : problem(std::move(its_problem)), unknowns(mesh, problem) {}

// Factorising the Jacobian A = ∂R/∂state costs as much as twenty updates. So we reuse the last LU
// factors (the chord method, with Anderson acceleration) as long as it converges well: each update
// must be smaller than the one before, and on average they must shrink threefold.
std::optional<Vector> FlowSolver::solve_from(const Mesh& mesh, Vector state) {
  const auto size = [](const Vector& values) { return values.lpNorm<Eigen::Infinity>(); };
  Anderson anderson;
  double last_size = infinity;
  double allowed_size = infinity;
  int factorisations = 0;
  for (int iteration = 0; iteration < most_updates; ++iteration) {
    stop_if_interrupted();
    const Flow current = flow(mesh, state);
    const Vector R = current.residual();
    if (!R.allFinite()) return std::nullopt;

    Vector update;
    if (lu.factorised()) update = -lu.substitute(R, Transposed::no);
    const bool old_factors_serve = lu.factorised() && size(update) < allowed_size;
    if (!old_factors_serve) {
      if (last_size < round_off * size(state)) return state;
      if (++factorisations > most_factorisations) return std::nullopt;
      const SparseMatrix A = current.jacobian();
      lu.factorise(A);
      update = -lu.solve(A, R, Transposed::no, linear_tolerance);
      const bool diverges = factorisations > 2 && size(update) > 2 * last_size;
      if (diverges) return std::nullopt;
      anderson = {};
      allowed_size = infinity;
    }

    state += anderson.step(update);
    last_size = size(update);
    allowed_size = std::min(allowed_size / 3, last_size);
    if (last_size <= tolerance * size(state)) return state;
  }
  return std::nullopt;
}

Vector FlowSolver::solve(const Mesh& mesh) {
  Vector state = unknowns.rest_state;
  double reached = 0;
  double stride = 1;
  for (int tries = 0; tries < most_stages && stride > least_stride; ++tries) {
    problem.inertia = std::min(reached + stride, 1.0);
    if (const std::optional<Vector> solution = solve_from(mesh, state)) {
      if (problem.inertia == 1) return *solution;
      state = *solution;
      reached = problem.inertia;
      stride *= 1.5;  // bolder after a success, and more careful after a failure
    } else {
      stride = (problem.inertia - reached) / 3;
      lu.factorise(flow(mesh, state).jacobian());
    }
  }
  problem.inertia = 1;
  throw Failure("Newton's method diverges: continuation reached only " +
                short_text(100 * reached, 2) +
                " % of the Reynolds number; a larger eddy-viscosity may have a steady flow");
}

}  // namespace efs
