// Not in the paper: Gauss-Newton steps on the residual χ.
// χ and ζ have equally many entries, so the linearised χ can be brought to zero.
#pragma once

#include "shape/optimiser.hpp"

namespace efs {

/// A whole, undamped step shows that the solution is near.
enum class Until { converged, whole_step };

/// Returns false if the steps shrink to nothing first.
bool gauss_newton(Search& search, Until until);

}  // namespace efs
