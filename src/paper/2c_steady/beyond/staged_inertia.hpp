// Not in the paper: if Newton's method diverges from rest, the inertia is raised by stages,
// starting from Stokes flow.
#pragma once

#include "paper/2c_steady/flow_solver.hpp"

namespace efs {

/// For a solver that has just failed with the whole inertia. Throws Failure.
Vector solve_by_staged_inertia(FlowSolver& solver, const Mesh& mesh);

}  // namespace efs
