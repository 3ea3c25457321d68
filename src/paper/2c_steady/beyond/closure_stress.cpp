// Not in the paper: a closure's stress τ(x, S) in the liquid, where S is the symmetric part of ∇v.
#include "numerics/quadrature.hpp"
#include "paper/2c_steady/beyond/extra_terms.hpp"

namespace efs {
namespace {

/// S_xx, S_xy and S_yy.
Eigen::Vector3d strain(const Matrix2& grad_v) {
  return {grad_v(0, 0), (grad_v(0, 1) + grad_v(1, 0)) / 2, grad_v(1, 1)};
}

Matrix2 symmetric(const Eigen::Vector3d& t) { return Matrix2{{t[0], t[1]}, {t[1], t[2]}}; }

}  // namespace

ExtraTerm stress_term(const Flow& flow, int triangle, Part part) {
  const Element element = flow.element(triangle);
  Matrix values = Matrix::Zero(15, part == Part::residual ? 1 : part == Part::by_state ? 15 : 6);
  for (const TrianglePoint& rule : triangle_rule) {
    const Barycentric L(rule.barycentric.data());
    const FlowPoint point = element.at(L);
    const Point x = element.corners * L;
    const Eigen::Vector3d S = strain(point.grad_v);
    const Tensor t = flow.problem.closure.stress(
        variable(x, 0), {variable(S[0], 2), variable(S[1], 3), variable(S[2], 4)});
    const Matrix2 tau = symmetric({t.xx.value, t.xy.value, t.yy.value});
    Eigen::Matrix<double, 3, 6> slopes;
    slopes << finite_slopes(t.xx, x), finite_slopes(t.xy, x), finite_slopes(t.yy, x);

    const auto tau_rate = [&](const Point& x_rate, const Matrix2& grad_v_rate) {
      return symmetric(slopes.leftCols<2>() * x_rate +
                       slopes.middleCols<3>(2) * strain(grad_v_rate));
    };
    const auto add = [&](int column, const Matrix2& stress) {
      values.col(column) += rule.weight * element.area * tested(point, L, Point::Zero(), stress, 0);
    };
    if (part == Part::residual) add(0, tau);
    for (int k = 0; part == Part::by_state && k < 12; ++k) {
      add(k, tau_rate(Point::Zero(), Point::Unit(k % 2) * point.grad_phi.col(k / 2).transpose()));
    }
    for (int k = 0; part == Part::by_vertices && k < 6; ++k) {
      const Matrix2 grad_V = Point::Unit(k % 2) * element.grad_L.col(k / 2).transpose();
      add(k, grad_V.trace() * tau - tau * grad_V.transpose() +
                 tau_rate(L[k / 2] * Point::Unit(k % 2), -point.grad_v * grad_V));
    }
  }
  return {flow.unknowns.numbers[triangle], flow.mesh.triangles[triangle], values};
}

}  // namespace efs
