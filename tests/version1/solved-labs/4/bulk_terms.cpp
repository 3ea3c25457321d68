// Sec. II C, eqs. (26a)-(26d): the weak form on one triangle, and its derivative.
#include "paper/2c_steady/bulk_terms.hpp"

#include "numerics/quadrature.hpp"

namespace efs {

BulkVector bulk_residual(const FlowProblem& problem, const Element& element) {
  BulkVector residual = BulkVector::Zero();
  for (const auto& [barycentric, weight] : triangle_rule) {
    const Barycentric L(barycentric.data());
    const FlowPoint point = element.at(L);
    const Point force = inertia_less_weight(problem, element.fluid, point);
    residual += weight * element.area * tested(point, L, force, point.sigma, point.grad_v.trace());
  }
  return residual;
}

Eigen::Matrix<double, 15, 15> bulk_jacobian(const FlowProblem& problem, const Element& element) {
  const double rho = problem.inertia * element.fluid.density;
  Eigen::Matrix<double, 15, 15> jacobian = Eigen::Matrix<double, 15, 15>::Zero();
  for (const auto& [barycentric, weight] : triangle_rule) {
    const Barycentric L(barycentric.data());
    const FlowPoint point = element.at(L);
    const double dx = weight * element.area;
    for (int k = 0; k < 12; ++k) {
      const Point dv = point.phi[k / 2] * Point::Unit(k % 2);
      const Matrix2 grad_dv = Point::Unit(k % 2) * point.grad_phi.col(k / 2).transpose();
      const Point force = rho * (grad_dv * point.v + point.grad_v * dv);
      jacobian.col(k) +=
          dx * tested(point, L, force, element.viscous_stress(grad_dv), grad_dv.trace());
    }
  }
  // -p div w mirrors -q div v.
  jacobian.topRightCorner<12, 3>() = jacobian.bottomLeftCorner<3, 12>().transpose();
  return jacobian;
}

}  // namespace efs
