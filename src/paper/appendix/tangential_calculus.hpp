// Appendix A 1 and A 2, eqs. (A1)-(A6): derivatives along the surface, and by its shape.
//
//   ∇_Γ f = t ∂f/∂s,   Δ_Γ f = ∂²f/∂s²,   κ' = -Δ_Γ ζ - κ² ζ,   (ds)' = κ ζ ds
//
// On a curve with the arclength s, the tangential gradient ∇_Γ and the Laplace-Beltrami operator
// Δ_Γ are plain derivatives by s. A prime is the change of first order when the curve is displaced
// by ζ along its normal. Our prime follows the moving point. The paper's does not, so its κ'
// lacks -κ²ζ, which (A4) has in ∂χ/∂n. The tangent t, the normal n and κ are in mesh/curve.hpp.
#pragma once

#include "paper/5a_cost/control.hpp"

namespace efs {

/// ∂f/∂s on each edge, from the values of f at the nodes.
Vector tangential_derivative(const Curve& curve, const Vector& f);

/// Δ_Γ f at each node, with ∂f/∂s = 0 beyond the ends.
Vector laplace_beltrami(const Curve& curve, const Vector& f);

/// The matrix of Δ_Γ, for an f that is given at the free nodes and is zero at the lip.
Matrix laplace_beltrami_matrix(const Control& control);

/// The exact derivatives of the polygon's geometry by the displacements ζ of its free nodes.
///
/// Node i moves by ζ_i along its unit direction d_i. The edge from node i to i + 1 has the length
/// h_i, and its chord changes by c' = ζ_{i+1} d_{i+1} - ζ_i d_i. So it stretches by h_i' = t·c',
/// and turns by α_i' = n·c'/h_i, which is the discrete form of the paper's n' = -∇_Γ ζ. A node has
/// the length l_i = (h_{i-1} + h_i)/2, the angle θ_i = α_{i-1} - α_i, and κ_i = θ_i/l_i:
///
///   l_i' = (h_{i-1}' + h_i')/2,   κ_i' = (α_{i-1}' - α_i' - κ_i l_i')/l_i,
///   area' = Σ h_i n·(ζ_i d_i + ζ_{i+1} d_{i+1})/2
struct ShapeRates {
  Matrix kappa;    // ∂κ/∂ζ, the discrete form of -Δ_Γ - κ²
  Matrix lengths;  // ∂lengths/∂ζ, the discrete form of κ ds
  Matrix area;     // (node, curve): the derivative of the area under that curve
};
ShapeRates shape_rates(const Control& control);

}  // namespace efs
