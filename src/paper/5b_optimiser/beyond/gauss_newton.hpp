// Not in the paper: a faster optimiser than Algorithm 1, which also takes over if that stalls.
#pragma once

#include "paper/5b_optimiser/search.hpp"

namespace efs {

/// A whole, undamped step shows that the solution is near; that may count as convergence.
enum class Until { converged, whole_step };

/// From the search's current iterate. It has stalled if the steps shrink to nothing.
Ending gauss_newton(Search& search, Until until);

}  // namespace efs
