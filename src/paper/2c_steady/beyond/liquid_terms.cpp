// Not in the paper: a closure's stress τ(x, S) and its force f(x, v) in the liquid, where S is the
// symmetric part of ∇v.
#include "numerics/quadrature.hpp"
#include "paper/2c_steady/beyond/extra_terms.hpp"

namespace efs {
namespace {

Matrix2 symmetric(const Eigen::Vector3d& t) { return Matrix2{{t[0], t[1]}, {t[1], t[2]}}; }

/// τ and f at one point, with their derivatives.
struct LiquidTerms {
  LiquidTerms(const Closure& closure, const Point& x, const FlowPoint& point) {
    if (closure.stress) {
      const Eigen::Vector3d S = strain(point.grad_v);
      const Tensor t =
          closure.stress(variable(x, 0), {variable(S[0], 2), variable(S[1], 3), variable(S[2], 4)});
      tau = symmetric({t.xx.value, t.xy.value, t.yy.value});
      tau_slopes << finite_slopes(t.xx, x), finite_slopes(t.xy, x), finite_slopes(t.yy, x);
    }
    if (closure.force) {
      const Vec force = closure.force(variable(x, 0), variable(point.v, 2));
      f = Point(force.x.value, force.y.value);
      f_slopes << finite_slopes(force.x, x), finite_slopes(force.y, x);
    }
  }
  [[nodiscard]] Matrix2 tau_rate(const Point& x_rate, const Matrix2& grad_v_rate) const {
    return symmetric(tau_slopes.leftCols<2>() * x_rate +
                     tau_slopes.middleCols<3>(2) * strain(grad_v_rate));
  }

  Matrix2 tau = Matrix2::Zero();
  Point f = Point::Zero();
  Eigen::Matrix<double, 3, 6> tau_slopes = Eigen::Matrix<double, 3, 6>::Zero();  // by x, then S
  Eigen::Matrix<double, 2, 6> f_slopes = Eigen::Matrix<double, 2, 6>::Zero();    // by x, then v
};

}  // namespace

ExtraTerm liquid_term(const Flow& flow, int triangle, Part part) {
  const Element element = flow.element(triangle);
  Matrix values = Matrix::Zero(15, part == Part::residual ? 1 : part == Part::by_state ? 15 : 6);
  for (const TrianglePoint& rule : triangle_rule) {
    const Barycentric L(rule.barycentric.data());
    const FlowPoint point = element.at(L);
    const LiquidTerms terms(flow.problem.closure, element.corners * L, point);
    const auto add = [&](int column, const Point& force, const Matrix2& stress) {
      values.col(column) += rule.weight * element.area * tested(point, L, -force, stress, 0);
    };
    if (part == Part::residual) add(0, terms.f, terms.tau);
    for (int k = 0; part == Part::by_state && k < 12; ++k) {
      const Matrix2 grad_dv = Point::Unit(k % 2) * point.grad_phi.col(k / 2).transpose();
      add(k, point.phi[k / 2] * terms.f_slopes.col(2 + k % 2),
          terms.tau_rate(Point::Zero(), grad_dv));
    }
    for (int k = 0; part == Part::by_vertices && k < 6; ++k) {
      const Point V = L[k / 2] * Point::Unit(k % 2);
      const Matrix2 grad_V = Point::Unit(k % 2) * element.grad_L.col(k / 2).transpose();
      add(k, grad_V.trace() * terms.f + terms.f_slopes.leftCols<2>() * V,
          grad_V.trace() * terms.tau - terms.tau * grad_V.transpose() +
              terms.tau_rate(V, -point.grad_v * grad_V));
    }
  }
  return {flow.unknowns.numbers[triangle], flow.mesh.triangles[triangle], values};
}

}  // namespace efs
