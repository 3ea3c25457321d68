#include "steady/flow_solver.hpp"

#include <algorithm>
#include <utility>

#include "numerics/text.hpp"

namespace efs {

FlowSolver::FlowSolver(const Mesh& mesh, FlowProblem its_problem)
    : problem(std::move(its_problem)), unknowns(mesh, problem) {}

std::optional<Vector> FlowSolver::solve_from(const Mesh& mesh, Vector state) {
  double last_size = infinity;
  int factorisations = 0;
  for (int iteration = 0; iteration < 60; ++iteration) {
    const Flow current = flow(mesh, state);
    const Vector residual = current.residual();
    if (!residual.allFinite()) break;

    Vector update;
    if (lu.factorised()) update = lu.substitute(residual, Transposed::no);
    const auto size = [&] { return update.lpNorm<Eigen::Infinity>(); };
    const double scale = state.lpNorm<Eigen::Infinity>();
    if (!lu.factorised() || !(size() < last_size / 3)) {
      if (last_size < 1e-11 * scale) return state;  // round-off is all that is left
      if (++factorisations > 10) break;
      const SparseMatrix jacobian = current.jacobian();
      lu.factorise(jacobian);
      update = lu.solve(jacobian, residual, Transposed::no, 1e-4);
      if (factorisations > 2 && size() > 2 * last_size) break;
    }
    state -= update;
    last_size = size();
    if (last_size <= tolerance * scale) return state;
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
