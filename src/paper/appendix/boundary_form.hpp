// Appendix A 3, eq. (A18), corrected: the shape gradient of J in its boundary form.
//
//   ∇J = geometry + [phase] - v*·(∂f/∂x) n + ∂flux/∂s,   where
//   geometry = -γ (Δ_Γ χ + κ² χ) + ½ κ χ²,
//   phase    = -ρ (v·∇v - g)·v* - σ t·∂v*/∂s + κ σ n·v* + σ* n·∂v/∂n,
//   flux     = Λ v*·t + Λ* v·t - v*·(∂f/∂n) t.
//
// As in the paper, the gradient needs only the direct and the adjoint flow (marked *) on the
// surface itself. The stress σ includes the pressure, f is minus the closure's force, and ∂f/∂n is
// its derivative by the vector n. Λ = n·[σ]·n + f·n is the normal stress that holds the surface.
// Our bracket [·] is liquid minus gas, and our κ has the opposite sign to (10), so that χ has +γκ.
//
// notes/adjoint.md derives these terms anew. Chiefly, the printed (A18) has γκ in place of the term
// with Δ_Γ χ, adds the two phases, and leaves out the direct flow's pressure.
#pragma once

#include "paper/5a_cost/iterate.hpp"

namespace efs {

/// The eleven terms have a column each, so that a test can drop one. The derivative is their sum.
Matrix boundary_terms(const Iterate& iterate, const Vector& adjoint);
inline Vector boundary_derivative(const Iterate& iterate, const Vector& adjoint) {
  return boundary_terms(iterate, adjoint).rowwise().sum();
}

}  // namespace efs
