// Appendix A 2, eq. (A7): smooths the derivative, and removes the part that changes the area.
#include "paper/appendix/metric.hpp"

#include "paper/appendix/tangential_calculus.hpp"

namespace efs {

Matrix Metric::gradient(const Control& control, const Matrix& derivative) const {
  Matrix smoothing = Matrix::Identity(control.size(), control.size());  // 1 - ℓ² Δ_Γ
  for (int c = 0; c < count(control.surface); ++c) {
    const Curve& curve = control.surface[c];
    const int n = curve.free_nodes();
    for (int i = 0; i < n; ++i) {
      const Vector hat = Vector::Unit(curve.edges() + 1, curve.first_free() + i);
      smoothing.col(control.first(c) + i).segment(control.first(c), n) -=
          square(length) * laplace_beltrami(curve, hat).tail(n);
    }
  }
  Matrix result = control.lengths.cwiseInverse().asDiagonal() * derivative;
  for (int k = 0; k < order; ++k) result = solve_dense(smoothing, result);
  return result;
}

Vector Metric::gradient_at_constant_area(const Control& control, const Vector& derivative) const {
  Vector result = gradient(control, derivative);
  const Matrix area_rates = ShapeRates(control).area;
  const Matrix area_gradients = gradient(control, area_rates);
  for (int c = 0; c < area_gradients.cols(); ++c) {
    const auto area_rate = area_rates.col(c);
    result -= area_rate.dot(result) / area_rate.dot(area_gradients.col(c)) * area_gradients.col(c);
  }
  return result;
}

}  // namespace efs
