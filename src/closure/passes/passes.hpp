// Not in the paper: closures that see their own solution.
//
// Such a closure is made from the solution of the last pass, which stays frozen within a pass. So
// the solvers and the adjoint need not know of it. The passes are a fixed-point iteration.
#pragma once

#include "closure/transport/named_fields.hpp"
#include "paper/5b_optimiser/find_surface.hpp"

namespace efs {

using ClosureMaker = std::function<Closure(const SteadySolution& last)>;

/// The flow as a closure sees it. Each field that is solved for also goes into `record`, if given.
SteadySolution steady_solution(const Flow& flow, const std::shared_ptr<FieldRecord>& record = {});

/// The vertices and then the state, in one vector; and back, for the same connections.
Vector packed(const Iterate& iterate);
Iterate unpacked(const Vector& values, const Iterate& like);

/// For each entry of `packed`, the size to which its round-off is proportional: the box's width,
/// the largest stress, or the speed that this stress would drive across the box.
Vector natural_sizes(const Iterate& iterate);

constexpr int most_passes = 40;

struct SolutionWithFields : Solution {
  std::vector<NamedField> fields{};  // that the last closure transported
};

/// As find_surface, where `first` has the closure of the first pass.
SolutionWithFields solve_in_passes(const ShapeProblem& first, const ClosureMaker& make,
                                   const IterationObserver& observer = {});

}  // namespace efs
