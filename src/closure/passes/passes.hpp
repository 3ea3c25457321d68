// Not in the paper: closures that see their own solution.
//
// Such a closure is made from the solution of the last pass, which stays frozen within a pass. So
// the solvers and the adjoint need not know of it. The passes are a fixed-point iteration.
#pragma once

#include "closure/passes/steady_solution.hpp"
#include "paper/5b_optimiser/find_surface.hpp"

namespace efs {

using ClosureMaker = std::function<Closure(const SteadySolution& last)>;

/// The vertices and then the state, in one vector; and back, for the same connections.
Vector packed(const Iterate& iterate);
Iterate unpacked(const Vector& values, const Iterate& like);

/// For each entry of `packed`, the size to which its round-off is proportional: the box's width,
/// the largest stress, or the speed that this stress would drive across the box.
Vector natural_sizes(const Iterate& iterate);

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
