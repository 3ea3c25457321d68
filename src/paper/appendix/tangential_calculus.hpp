// Appendix A 1, eqs. (A1)-(A6): derivatives along the surface, and derivatives by its shape.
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

/// The exact derivatives of the polygon's geometry by the displacements ζ of its free nodes.
struct ShapeRates {
  explicit ShapeRates(const Control& control);

  Matrix kappa;    // ∂κ/∂ζ, the discrete form of -Δ_Γ - κ²
  Matrix lengths;  // ∂lengths/∂ζ, the discrete form of κ ds
  Matrix area;     // (node, curve): the derivative of the area under that curve
};

}  // namespace efs
