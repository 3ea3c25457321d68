// What a closure does to the surface, whichever of its terms does it.
#pragma once

#include "paper/5a_cost/iterate.hpp"

namespace efs {

/// At each node of curve c, the force per length from b as it is applied, the traction and the
/// stress. Throws Failure if the closure does.
Points closure_load(const Iterate& iterate, int c);

/// A warning if that force varies between the nodes more than they can show; else nothing.
std::string unresolved_load(const Iterate& iterate);

}  // namespace efs
