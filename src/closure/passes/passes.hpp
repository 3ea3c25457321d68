// Not in the paper: closures that depend on their own solution.
//
// They are solved by a fixed-point (Picard) iteration, whose steps we call passes. The first pass
// uses the closure as it is without a solution. Each later one
//   1. makes the closure from the last solution (steady_solution.hpp), which may transport fields;
//   2. finds the flow and the surface with that closure frozen, so that the solvers and the adjoint
//      need not know of the passes;
//   3. updates the solution that the next pass will read (relaxation.hpp).
// If step 2 fails, the coupling is weakened, and then raised by stages (coupling.hpp).
#pragma once

#include "closure/passes/packed_solution.hpp"
#include "closure/passes/steady_solution.hpp"
#include "paper/5b_optimiser/find_surface.hpp"

namespace efs {

using ClosureMaker = std::function<Closure(const SteadySolution& last)>;

struct SolutionWithFields : Solution {
  std::vector<NamedField> fields{};  // that the last closure transported
  bool warm_started = false;         // whether it was found from a nearby solution
};

/// As find_surface, where `first` has the closure of the first pass.
SolutionWithFields solve_in_passes(const ShapeProblem& first, const ClosureMaker& make,
                                   const IterationObserver& observer = {});

/// A warm start, from the solution of a case that differs a little in its physical or its closure's
/// keys. `make` is empty if the closure needs no passes. If the warm start fails, the search begins
/// again from the initial guess, and `warm_started` is false.
SolutionWithFields solve_near(const Solution& nearby, const ShapeProblem& first,
                              const ClosureMaker& make, const IterationObserver& observer = {});

}  // namespace efs
