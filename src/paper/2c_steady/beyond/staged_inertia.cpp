#include "paper/2c_steady/beyond/staged_inertia.hpp"

namespace efs {

Vector solve_by_staged_inertia(FlowSolver& solver, const Mesh& mesh) {
  constexpr int most_stages = 23;
  constexpr double least_stride = 1e-3;  // of the inertia: with shorter ones the stages get nowhere
  double& inertia = solver.problem.inertia;
  Vector state = solver.unknowns.rest_state;
  double reached = 0;
  const auto stride_after_failure = [&] {
    solver.lu.factorise(solver.flow(mesh, state).jacobian());  // drops a diverged flow's factors
    return (inertia - reached) / 3;
  };
  double stride = stride_after_failure();
  for (int stage = 0; stage < most_stages && stride > least_stride; ++stage) {
    inertia = std::min(reached + stride, 1.0);
    if (const std::optional<Vector> solution = solver.solve_from(mesh, state)) {
      if (inertia == 1) return *solution;
      state = *solution;
      reached = inertia;
      stride *= 1.5;  // bolder after a success
    } else {
      stride = stride_after_failure();
    }
  }
  inertia = 1;
  throw Failure("Newton's method diverges: continuation reached only " +
                short_text(100 * reached, 2) +
                " % of the Reynolds number; a larger eddy-viscosity may have a steady flow");
}

}  // namespace efs
