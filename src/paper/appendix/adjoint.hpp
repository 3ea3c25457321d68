// Appendix A 2-3, eqs. (A12)-(A18): the adjoint problem, and from it the shape derivative of J.
//
//   (∂R/∂U)ᵀ U* = ∂J/∂U,   with   U = (v, p, Λ)
//
// Moving one node of the surface changes the whole flow U, so a direct approach would need one flow
// solve for each node. The adjoint flow U* gives the effect on J of all nodes with a single linear
// solve. The derivative can then be written in two forms, which notes/adjoint.md derives. Each
// gives ∂J/∂ζ for the displacement ζ of every free node.
#pragma once

#include "paper/appendix/boundary_form.hpp"
#include "paper/appendix/volume_form.hpp"

namespace efs {

/// (A13), (A14) and (A16): the transposed Jacobian, driven by v*·n = -χ.
/// The result holds v*, p* and Λ*, numbered like a state.
Vector solve_adjoint(const Iterate& iterate);

enum class Form { boundary, volume };

/// Solves the adjoint problem, and gives the derivative in that form.
inline Vector shape_derivative(const Iterate& iterate, Form form) {
  const Vector adjoint = solve_adjoint(iterate);
  return form == Form::boundary ? boundary_derivative(iterate, adjoint)
                                : volume_derivative(iterate, adjoint);
}

}  // namespace efs
