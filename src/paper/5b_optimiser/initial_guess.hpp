// Sec. V and Fig. 6: the initial guess for the iteration (50).
//
// The surface starts at the lip, which is the edge of the inlet. It falls along a quarter ellipse
// to a level pool, at the height for which the box holds as much liquid as the pool at rest.
#pragma once

#include "mesh/curve.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// Throws BadInput if the pool is too shallow.
Surface initial_guess(const Problem& c);

}  // namespace efs
