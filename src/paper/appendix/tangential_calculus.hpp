// Appendix A 1 and A 2, eqs. (A1)-(A6): derivatives along the surface, and by its shape.
//
//   ∇_Γ f = t ∂f/∂s,   Δ_Γ f = ∂²f/∂s²,   δκ = -Δ_Γ ζ - κ² ζ,   δ(ds) = κ ζ ds
//
// On a curve with the arclength s, the tangential gradient ∇_Γ and the Laplace-Beltrami operator
// Δ_Γ are plain derivatives by s. When the curve is displaced by ζ along its normal, δ is the
// change of first order at the moving point. The paper's prime is that at a fixed point, so its κ'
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
/// Node i moves by ζ_i along its unit direction d_i. The edge from node i to i + 1 is the vector
/// c_i, at the angle α_i, and changes by δc_i = ζ_{i+1} d_{i+1} - ζ_i d_i. So it stretches by
/// δ|c_i| = t·δc_i, and turns by δα_i = n·δc_i/|c_i|, the discrete form of the paper's n' = -∇_Γ ζ.
/// A node has the length l_i = (|c_{i-1}| + |c_i|)/2, and κ_i l_i is its turning angle:
///
///   κ_i = (α_{i-1} - α_i)/l_i,   δκ_i = (δα_{i-1} - δα_i - κ_i δl_i)/l_i,
///   δl_i = (δ|c_{i-1}| + δ|c_i|)/2,   δ(area) = Σ |c_i| n·(ζ_i d_i + ζ_{i+1} d_{i+1})/2
struct ShapeRates {
  Matrix kappa;    // ∂κ/∂ζ, the discrete form of -Δ_Γ - κ²
  Matrix lengths;  // ∂lengths/∂ζ, the discrete form of κ ds
  Matrix area;     // (node, curve): the derivative of the area under that curve
};
ShapeRates shape_rates(const Control& control);

}  // namespace efs
