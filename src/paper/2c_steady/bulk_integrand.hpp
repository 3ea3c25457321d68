// Sec. II C, eqs. (26a)-(26d): the integrand of the weak form in bulk_terms.hpp, at one point.
//
// The residual, its Jacobian and the shape gradient share these two pieces. They are most of the
// answer to lab 4 of notes/labs.md, so read them after you have done that.
#pragma once

#include "paper/2c_steady/element.hpp"
#include "paper/2c_steady/flow_problem.hpp"

namespace efs {

/// The integrand for every test function: force·w + stress : ∇w - q divergence.
inline BulkVector tested(const FlowPoint& point, const Barycentric& L, const Point& force,
                         const Matrix2& stress, double divergence) {
  BulkVector rows;
  Eigen::Matrix<double, 2, 6>::Map(rows.data()) =
      force * point.phi.transpose() + stress * point.grad_phi;
  rows.tail<3>() = -divergence * L;
  return rows;
}

/// ρ (v·∇v - g).
inline Point inertia_less_weight(const FlowProblem& problem, const Fluid& fluid,
                                 const FlowPoint& point) {
  const Point g(0, -problem.physics.gravity);
  return fluid.density * (problem.inertia * point.grad_v * point.v - g);
}

}  // namespace efs
