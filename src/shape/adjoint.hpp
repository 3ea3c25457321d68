// Appendix A 2-3: the adjoint problem and the two forms of the shape derivative of J.
// Both are derived in notes/adjoint.md, and give ∂J/∂ζ at each free node.
#pragma once

#include "shape/iterate.hpp"

namespace efs {

/// (A13), (A14) and (A16): the transposed Jacobian, driven by v*·n = -χ.
/// The result holds v*, p* and Λ*, numbered like a state.
Vector solve_adjoint(const Iterate& iterate);

/// The volume form. It is exact for the discrete J, and drives the optimiser.
Vector volume_derivative(const Iterate& iterate, const Vector& adjoint);

/// The boundary form: (A17)-(A18), corrected. Like the paper's, it takes a = 0. It tends to the
/// volume form under refinement, for displacements that vanish near the ends.
Vector boundary_derivative(const Iterate& iterate, const Vector& adjoint);

}  // namespace efs
