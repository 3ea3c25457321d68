// (A10)-(A11) in volume form: how the residual of the weak form changes when the mesh moves with a
// velocity V and the nodal values move with it.
#pragma once

#include "steady/flow.hpp"

namespace efs {

/// ∂R/∂X: one column for each coordinate of each vertex.
SparseMatrix residual_by_vertices(const Flow& flow);

}  // namespace efs
