// Not in the paper: a pool, discs and rectangles, painted onto the grid one over the other.
#pragma once

#include "paper/2a_unsteady/grid.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// The pool's level at t = 0. A stream is in place from the start, since its nose would trap a
/// bubble. Its liquid is taken from the pool, so the box holds as much as in the steady problem.
double first_level(const Problem& c);

/// The pool with its ripple, the stream, the liquid shapes, and then the gas shapes. Where they
/// overlap, the last one sets the fluid and its velocity.
void paint_shapes(const Problem& c, const Grid& grid, Field& F, FaceField& velocity);

}  // namespace efs
