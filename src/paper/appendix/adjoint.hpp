// Appendix A 2-3, eqs. (A12)-(A18): the adjoint problem, and from it the shape derivative of J.
//
//   (∂R/∂U)ᵀ U* = ∂J/∂U,   with   U = (v, p, Λ)
//
// Moving one node of the surface changes the whole flow U, so a direct approach would need one flow
// solve for each node. The adjoint flow U* gives the effect on J of all nodes with a single linear
// solve. The derivative can then be written in two forms, which notes/adjoint.md derives. Each
// gives ∂J/∂ζ for the displacement ζ of every free node.
#pragma once

#include "paper/5a_cost/iterate.hpp"

namespace efs {

/// (A13), (A14) and (A16): the transposed Jacobian, driven by v*·n = -χ.
/// The result holds v*, p* and Λ*, numbered like a state.
Vector solve_adjoint(const Iterate& iterate);

/// The boundary form, which is the paper's: (A18), corrected. It is an integral over the surface.
/// Its eleven terms have a column each, and the derivative is their sum.
Matrix boundary_terms(const Iterate& iterate, const Vector& adjoint);
inline Vector boundary_derivative(const Iterate& iterate, const Vector& adjoint) {
  return boundary_terms(iterate, adjoint).rowwise().sum();
}

/// The volume form: (A10)-(A11), an integral over the whole mesh. It is exact for the discrete J.
Vector volume_derivative(const Iterate& iterate, const Vector& adjoint);

/// ∂R/∂X, for the volume form: one column for each coordinate X of each vertex.
SparseMatrix residual_by_vertices(const Flow& flow);

enum class Form { boundary, volume };

/// The boundary form is derived, like the paper's, for a column and for a closure with b alone.
bool has_boundary_form(const ShapeProblem& problem);

/// The form that the key `gradient` asks for. Throws BadInput if that one is not derived.
Form chosen_form(const ShapeProblem& problem);

/// Solves the adjoint problem, and gives the derivative in that form.
Vector shape_derivative(const Iterate& iterate, Form form);

}  // namespace efs
