// Not in the paper, whose closure has a = 0: the part of ∂R/∂X that a jump a n of (26e) brings.
//
// At a node of the surface, the liquid's elements use the velocity v - ½ a n, and the gas's use
// v + ½ a n. The jump a n changes as the surface moves, so the chain rule gives the product
//
//   ∂R/∂(a n) · ∂(a n)/∂X.
#pragma once

#include "paper/2c_steady/flow.hpp"

namespace efs {

SparseMatrix residual_through_jump(const Flow& flow);

}  // namespace efs
