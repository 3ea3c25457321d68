#include "steady/flow_solver.hpp"

#include <algorithm>
#include <utility>

#include "numerics/anderson.hpp"
#include "numerics/text.hpp"

namespace efs {
namespace {

constexpr int most_updates = 60;
constexpr int most_factorisations = 10;
constexpr double round_off = 1e-11;  // an update this small may well stop shrinking

}  // namespace

FlowSolver::FlowSolver(const Mesh& mesh, FlowProblem its_problem)
    : problem(std::move(its_problem)), unknowns(mesh, problem) {}

// Newton's method:  state ← state - A⁻¹ R(state),  with A = ∂R/∂state.
// New factors of A cost twenty such updates. So old ones serve, helped by Anderson's method, while
// each update is smaller than the last, and a third of it on average.
std::optional<Vector> FlowSolver::solve_from(const Mesh& mesh, Vector state) {
  const auto size = [](const Vector& values) { return values.lpNorm<Eigen::Infinity>(); };
  Anderson anderson;
  double last_size = infinity;
  double allowed_size = infinity;
  int factorisations = 0;
  for (int iteration = 0; iteration < most_updates; ++iteration) {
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
      update = -lu.solve(A, R, Transposed::no, 1e-4);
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
  for (int tries = 0; tries < 24 && stride > 1e-3; ++tries) {
    problem.inertia = std::min(reached + stride, 1.0);
    if (const std::optional<Vector> solution = solve_from(mesh, state)) {
      if (problem.inertia == 1) return *solution;
      state = *solution;
      reached = problem.inertia;
      stride *= 1.5;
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
