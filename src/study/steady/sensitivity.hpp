// Not in the paper: how the effective surface moves when a key of its case changes.
//
// The key is changed a little on the solution's own mesh, which is stretched if the box or the lip
// moves. One Gauss-Newton step, with the factors at hand, then gives the new surface to first
// order. No new mesh is made, so the result has none of the noise of one.
#pragma once

#include "study/steady/numeric_keys.hpp"
#include "study/steady/workbench.hpp"

namespace efs {

/// Derivatives by one key.
struct Sensitivity {
  std::string key;
  std::vector<Points> curves;  // of each node's position
  Vector solution;             // of the mesh's vertices and the flow's state; see `packed`
  double step = 0;             // a change of the key over which the solution is linear
};

/// One for each key, at the solution `here` of the case. Throws Failure.
std::vector<Sensitivity> sensitivities(Workbench& bench, const Setup& c, const Iterate& here,
                                       const std::vector<NumericKey>& keys);

/// Any numbers that follow from a solution, such as its measures.
using Quantities = std::function<Vector(const Setup&, const Result&)>;

/// Their derivatives, with a column for each key. The solution is moved a little along each
/// sensitivity, and its fields are solved for again there. Throws Failure.
Matrix derivatives_of(const Quantities& quantities, Workbench& bench, const Setup& c,
                      const Iterate& here, const std::vector<NumericKey>& keys,
                      const std::vector<Sensitivity>& rates);

}  // namespace efs
