// Fig. 6: the surface that the optimiser starts from.
#pragma once

#include "mesh/curve.hpp"
#include "model/case.hpp"

namespace efs {

/// The area of the gas over each curve. The liquid has the area of the pool, with its column or
/// with the rain that is in the air.
double gas_area(const Case& c);

/// A quarter ellipse from the lip down to a level pool. `asymmetry` bends the column sideways.
/// Under rain, the level pool alone. Throws BadInput if the pool is too shallow to fill the column.
Surface initial_guess(const Case& c);

}  // namespace efs
