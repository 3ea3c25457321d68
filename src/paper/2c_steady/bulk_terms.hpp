// Sec. II C, eqs. (26a)-(26d): the steady Navier-Stokes equations within each phase.
//
//   ∫ ρ (v·∇v - g)·w + σ : ∇w - q ∇·v,   with   σ = -p I + μ (∇v + ∇vᵀ)
//
// This is their weak form, as in (A8)-(A9): multiply by test functions w and q, integrate, and move
// one derivative from the stress onto w. Here it is integrated over one triangle, for each of its
// 15 test functions. Rows and columns follow Unknowns::numbers.
#pragma once

#include "paper/2c_steady/bulk_integrand.hpp"
#include "paper/2c_steady/element.hpp"
#include "paper/2c_steady/flow_problem.hpp"

namespace efs {

BulkVector bulk_residual(const FlowProblem& problem, const Element& element);

/// The derivative of the residual by the element's unknowns.
Eigen::Matrix<double, 15, 15> bulk_jacobian(const FlowProblem& problem, const Element& element);

}  // namespace efs
