#include "shape/metric.hpp"

namespace efs {

Matrix Metric::gradient(const Control& control, const Matrix& derivative) const {
  Matrix smoothing = Matrix::Identity(control.size(), control.size());  // 1 - ℓ² Δ_Γ
  int first = 0;
  for (const Curve& curve : control.surface) {
    const int n = curve.free_nodes();
    for (int i = 0; i < n; ++i) {
      smoothing.col(first + i).segment(first, n) -=
          square(length) *
          curve.laplace_beltrami(Vector::Unit(curve.edges() + 1, curve.first_free() + i)).tail(n);
    }
    first += n;
  }
  Matrix result = control.lengths.cwiseInverse().asDiagonal() * derivative;
  for (int k = 0; k < order; ++k) result = solve_dense(smoothing, result);
  return result;
}

Vector Metric::gradient_at_constant_area(const Control& control, const Vector& derivative) const {
  Vector result = gradient(control, derivative);
  const Matrix area_gradients = gradient(control, control.area_rates);
  for (int c = 0; c < area_gradients.cols(); ++c) {
    const auto area_rate = control.area_rates.col(c);
    result -= area_rate.dot(result) / area_rate.dot(area_gradients.col(c)) * area_gradients.col(c);
  }
  return result;
}

}  // namespace efs
