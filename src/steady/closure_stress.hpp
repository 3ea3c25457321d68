// Not in the paper: Closure::stress, on one triangle of the liquid:  ∫ τ(x, S) : ∇w.
// Each function gives what the term adds to its namesake in bulk_terms or shape_derivative.
#pragma once

#include "steady/bulk_terms.hpp"

namespace efs {

inline bool has_closure_stress(const FlowProblem& problem, const Element& element) {
  return element.liquid && problem.closure.stress;
}

BulkVector closure_stress_residual(const FlowProblem& problem, const Element& element);
Eigen::Matrix<double, 15, 15> closure_stress_jacobian(const FlowProblem& problem,
                                                      const Element& element);
Eigen::Matrix<double, 15, 6> closure_stress_by_corners(const FlowProblem& problem,
                                                       const Element& element);

}  // namespace efs
