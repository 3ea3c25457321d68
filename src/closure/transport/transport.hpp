// Not in the paper: steady transport equations in the liquid, for a closure's own fields q.
//
//   v·∇q = ∇·(D ∇q) + source,   with   D ∂q/∂n = surface_flux or wall_flux on the boundary
//
// cells.hpp has the finite volumes, and cell_balances.hpp the discrete equations. Here they are
// solved by Newton's method. That alone fails from a poor guess, so each step is also an implicit
// step in a pseudo-time, which lengthens as the equations prove to be linear over it. Each test
// compares like with like, so the units of q, of x and of time make no difference.
#pragma once

#include "closure/transport/cell_balances.hpp"

namespace efs {

struct Transported {
  Matrix q;  // at the vertices, with a column for each equation; in the gas it is `start`
  std::vector<FieldBalance> balances;
};

/// Throws Failure, which names the field and the cause.
Transported transported(const Cells& cells, const Equations& equations);

}  // namespace efs
