// Not in the paper: closures that see their own solution.
//
// Such a closure is made from the solution of the last pass, which stays frozen within a pass. So
// the solvers and the adjoint need not know of it. The passes are a fixed-point iteration.
#pragma once

#include "paper/5b_optimiser/find_surface.hpp"

namespace efs {

using ClosureMaker = std::function<Closure(const SteadySolution& last)>;

/// The flow as a closure sees it. Each q that is solved for is also put in `last_q`, if given.
SteadySolution steady_solution(const Iterate& iterate,
                               const std::shared_ptr<std::function<Real(Vec)>>& last_q = {});

/// The vertices and then the state, in one vector; and back, for the same connections.
Vector packed(const Iterate& iterate);
Iterate unpacked(const Vector& values, const Iterate& like);

constexpr int most_passes = 40;

/// As find_surface, where `first` has the closure of the first pass.
Solution solve_in_passes(const ShapeProblem& first, const ClosureMaker& make,
                         const IterationObserver& observer = {});

}  // namespace efs
