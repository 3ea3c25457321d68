// Not in the paper: Gauss-Newton, led to the solution through easier problems.
#pragma once

#include "shape/optimiser.hpp"

namespace efs {

/// Starts `search` and takes it to the solution. Throws Failure if it cannot.
void solve_by_continuation(const ShapeProblem& problem, const IterationObserver& observer,
                           std::optional<Search>& search);

}  // namespace efs
