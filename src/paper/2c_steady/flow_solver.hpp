// Sec. II C, eq. (26): solves the direct problem on a fixed surface, where (49) replaces (26f).
// The paper leaves the method to a commercial code; ours is Newton's, for the residual R:
//
//   state ← state - (∂R/∂state)⁻¹ R(state)
//
// The optimiser solves on many meshes that differ little, so it starts each solve from the last
// flow, and the LU factors of the Jacobian are kept.
#pragma once

#include "numerics/saddle_point_lu.hpp"
#include "paper/2c_steady/flow.hpp"

namespace efs {

/// Serves one mesh and every mesh that it is moved to.
struct FlowSolver {
  FlowSolver(const Mesh& mesh, FlowProblem its_problem);

  /// Starts from `state`. Returns nothing if the iteration diverges.
  std::optional<Vector> solve_from(const Mesh& mesh, Vector state);

  /// Starts from rest. Throws Failure.
  Vector solve(const Mesh& mesh);

  [[nodiscard]] Flow flow(const Mesh& mesh, const Vector& state) const {
    return {problem, mesh, unknowns, state};
  }

  FlowProblem problem;
  Unknowns unknowns;
  SaddlePointLU lu;          // shared with the adjoint problem
  double tolerance = 1e-10;  // on the largest update, relative to the largest unknown
};

}  // namespace efs
