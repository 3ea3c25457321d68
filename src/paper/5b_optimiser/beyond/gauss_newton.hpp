// Not in the paper: a faster optimiser than Algorithm 1, which also takes over if that stalls.
#pragma once

#include "paper/5b_optimiser/search.hpp"

namespace efs {

/// A whole, undamped step shows that the solution is near; that may count as convergence.
enum class Until { converged, whole_step };

/// From the search's current iterate. It has stalled if the steps shrink to nothing.
Ending gauss_newton(Search& search, Until until);

/// Starts the search from the initial guess, and takes it to the solution of that problem by
/// Gauss-Newton.
Ending solve_by_continuation(Search& search, const Problem& goal);

/// Goes on after Algorithm 1 has ended in that way without converging.
Ending recover(Search& search, Ending ending, int patience);

/// Takes a search that is near its solution there: by Gauss-Newton, unless the problem allows
/// Algorithm 1 alone.
Ending finish(Search& search);

}  // namespace efs
