// Not in the paper: a pool, discs and rectangles, painted onto the grid one over the other.
#pragma once

#include "paper/2a_unsteady/grid.hpp"
#include "paper/3_model/case.hpp"

namespace efs {

/// What each cell holds, over its area.
struct Painting {
  Field F;
  std::array<Field, 2> momentum;
};

/// The pool with its ripple, then the liquid shapes, then the gas shapes. Where they overlap, the
/// last one sets the fluid and its velocity.
Painting paint_shapes(const Case& c, const Grid& grid);

}  // namespace efs
