// Not in the paper: carries a solution over to a case that differs a little from its own.
#pragma once

#include "paper/5a_cost/iterate.hpp"

namespace efs {

/// The mesh, stretched so that its box and its lips are those of the case.
Mesh stretched_to(const Problem& c, Mesh mesh);

/// A guess for that problem: the iterate's mesh, moved to hold the problem's liquid in its box, and
/// the iterate's flow, with the problem's velocities on the walls. Throws Failure if the mesh
/// folds.
Iterate carried_over(const Iterate& nearby, const ShapeProblem& problem);

}  // namespace efs
