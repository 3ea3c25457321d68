// Fig. 6: the surface that the optimiser starts from.
#pragma once

#include "mesh/curve.hpp"
#include "model/case.hpp"

namespace efs {

/// The area of the gas over each curve: the liquid, column included, has the area of the pool.
inline double gas_area(const Case& c) { return c.width / 2 * (c.height - c.depth); }

/// A quarter ellipse from the lip down to a level pool. `asymmetry` bends the column sideways.
/// Throws BadInput if the pool is too shallow to fill the column.
Surface initial_guess(const Case& c);

}  // namespace efs
