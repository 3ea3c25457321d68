// Not in the paper: steady transport equations in the liquid, for a closure's own fields q.
//
//   v·∇q = ∇·(D ∇q) + source,   with   D ∂q/∂n = surface_flux or wall_flux on the boundary
//
// cells.hpp has the finite volumes, and cell_balances.hpp their residual R(q) and its Jacobian.
// Newton's method alone fails from a poor guess, so R = 0 is solved by pseudo-transient
// continuation. Each step is a linearised backward Euler step of  area ∂q/∂t = R(q):
//
//   (area/Δt - ∂R/∂q) δq = R(q)
//
// Δt grows while the linearisation proves accurate, and the step tends to Newton's. Far from the
// solution the diffusivities are frozen within a step (Picard's linearisation), and steps that
// oscillate are under-relaxed. Every tolerance is relative, so the user's units do not matter.
#pragma once

#include "closure/transport/cell_balances.hpp"

namespace efs {

struct Transported {
  Matrix q;  // at the vertices, with a column for each equation; in the gas it is `start`
  std::vector<FieldBalance> balances;
};

/// A single equation as a system of one. Its terms refer to those of `equation`.
CoupledTransport as_coupled(const Transport& equation);

/// An equation's `start` is the first guess, the value of the liquid that enters, and the Dirichlet
/// value at a column's inlet. Throws Failure, which names the field and the cause.
Transported transported(const Cells& cells, const Equations& equations);

}  // namespace efs
