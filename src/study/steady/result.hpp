// A steady solution with all that is reported of it: its flow, its fields and its measures.
#pragma once

#include "closure/passes/passes.hpp"
#include "study/measures/measures.hpp"
#include "study/steady/steady_flow.hpp"

namespace efs {

struct Result : SolutionWithFields {
  std::shared_ptr<const SteadyFlow> flow{};  // that of the last iterate, if there is one
  std::string warning{};                     // from the closure, or of a mesh that is too coarse
};

/// Adds the passive temperature to the fields, if the case has one: v·∇T = ∇·(α ∇T), with T = 1 in
/// the liquid that enters and the flux h T into the walls. Throws Failure.
void add_temperature(Result& result, const Problem& c, const Flow& flow);

/// The flow at the nodes, with the result's fields. `flow` is on the mesh of its last iterate.
std::shared_ptr<const SteadyFlow> nodal_flow(const Result& result, const Flow& flow);

Measures measures_of(const Problem& c, const Result& result, const std::vector<Probe>& probes);

}  // namespace efs
