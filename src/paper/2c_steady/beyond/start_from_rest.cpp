// Not in the paper: if Newton's method diverges from rest, the inertia is raised by stages,
// starting from Stokes flow.

#include "paper/2c_steady/flow_solver.hpp"

namespace efs {

Vector FlowSolver::solve(const Mesh& mesh) {
  constexpr int most_stages = 24;
  constexpr double least_stride = 1e-3;  // of the inertia: with shorter ones the stages get nowhere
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
