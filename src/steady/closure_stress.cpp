#include "steady/closure_stress.hpp"

#include "numerics/quadrature.hpp"
#include "steady/variables.hpp"

namespace efs {
namespace {

/// τ at one point of an element, and how it changes.
struct StressPoint {
  StressPoint(const Closure& closure, const Element& element, const TrianglePoint& rule)
      : L(rule.barycentric.data()), flow(element.at(L)), dx(rule.weight * element.area) {
    const Point x = element.corners * L;
    const Eigen::Vector3d S = strain(flow.grad_v);
    const Tensor t =
        closure.stress(variable(x, 0), {variable(S[0], 2), variable(S[1], 3), variable(S[2], 4)});
    tau << t.xx.value, t.xy.value, t.xy.value, t.yy.value;
    slopes << finite_slopes(t.xx, x), finite_slopes(t.xy, x), finite_slopes(t.yy, x);
  }

  /// S_xx, S_xy and S_yy.
  static Eigen::Vector3d strain(const Matrix2& grad_v) {
    return {grad_v(0, 0), (grad_v(0, 1) + grad_v(1, 0)) / 2, grad_v(1, 1)};
  }
  /// τ' for the given changes of x and of ∇v.
  [[nodiscard]] Matrix2 rate(const Point& x_rate, const Matrix2& grad_v_rate) const {
    const Eigen::Vector3d r =
        slopes.leftCols<2>() * x_rate + slopes.middleCols<3>(2) * strain(grad_v_rate);
    return (Matrix2() << r[0], r[1], r[1], r[2]).finished();
  }
  /// Its share of ∫ stress : ∇w.
  [[nodiscard]] BulkVector integral(const Matrix2& stress) const {
    return dx * tested(flow, L, Point::Zero(), stress, 0);
  }

  Barycentric L;
  FlowPoint flow;
  double dx;
  Matrix2 tau;
  Eigen::Matrix<double, 3, 6> slopes;
};

}  // namespace

BulkVector closure_stress_residual(const FlowProblem& problem, const Element& element) {
  BulkVector residual = BulkVector::Zero();
  for (const TrianglePoint& rule : triangle_rule) {
    const StressPoint point(problem.closure, element, rule);
    residual += point.integral(point.tau);
  }
  return residual;
}

Eigen::Matrix<double, 15, 15> closure_stress_jacobian(const FlowProblem& problem,
                                                      const Element& element) {
  Eigen::Matrix<double, 15, 15> jacobian = Eigen::Matrix<double, 15, 15>::Zero();
  for (const TrianglePoint& rule : triangle_rule) {
    const StressPoint point(problem.closure, element, rule);
    for (int k = 0; k < 12; ++k) {
      const Matrix2 grad_dv = Point::Unit(k % 2) * point.flow.grad_phi.col(k / 2).transpose();
      jacobian.col(k) += point.integral(point.rate(Point::Zero(), grad_dv));
    }
  }
  return jacobian;
}

Eigen::Matrix<double, 15, 6> closure_stress_by_corners(const FlowProblem& problem,
                                                       const Element& element) {
  Eigen::Matrix<double, 15, 6> rates = Eigen::Matrix<double, 15, 6>::Zero();
  for (const TrianglePoint& rule : triangle_rule) {
    const StressPoint point(problem.closure, element, rule);
    for (int k = 0; k < 6; ++k) {
      const Point V = point.L[k / 2] * Point::Unit(k % 2);
      const Matrix2 grad_V = Point::Unit(k % 2) * element.grad_L.col(k / 2).transpose();
      rates.col(k) += point.integral(grad_V.trace() * point.tau - point.tau * grad_V.transpose() +
                                     point.rate(V, -point.flow.grad_v * grad_V));
    }
  }
  return rates;
}

}  // namespace efs
