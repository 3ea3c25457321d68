// Not in the paper: continuation, which reaches a hard problem through a series of easier ones.
#pragma once

#include "paper/5b_optimiser/search.hpp"

namespace efs {

/// Starts the search from the initial guess, and takes it to the solution of that problem by
/// Gauss-Newton.
Ending solve_by_continuation(Search& search, const Problem& goal);

}  // namespace efs
