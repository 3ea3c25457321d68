// Sec. V, Algorithm 1, eqs. (50) and (51): nonlinear conjugate gradients on the shape.
//
//   d = -G + β d_old,   x ← x + τ d n,   where τ minimises J along that line
//
// Each iteration solves the adjoint problem for J's gradient G. The direction d combines that
// gradient with the last direction, after Polak and Ribière. Brent's method then finds the step τ.
// Each of its trials moves the mesh and solves the direct problem, which is where the time goes.
#pragma once

#include "paper/5b_optimiser/search.hpp"

namespace efs {

/// Takes the search to its end with its `form` of the gradient. It has stalled if no step lowers J,
/// or if J has not halved in `patience` iterations.
Ending algorithm_1(Search& search, int patience = std::numeric_limits<int>::max());

}  // namespace efs
