// Appendix A 2, eq. (A7): smooths the derivative, and removes the part that changes the area.
#include "paper/appendix/metric.hpp"

#include "paper/appendix/tangential_calculus.hpp"

namespace efs {

Metric chosen_metric(const Problem& c) {
  const int order = c.metric == MetricSpace::l2 ? 0 : c.metric == MetricSpace::h1 ? 1 : 2;
  if (c.smoothing_length) return {order, 1 / square(*c.smoothing_length), 0};
  const Physics physics = scaled_physics(c);
  const double gamma = physics.surface_tension;
  const double mu = physics.liquid.viscosity + physics.liquid.density * c.eddy_viscosity;
  const double Q = has_column(c) ? c.flow_rate : 0;
  const double longest = c.width / 2;  // bounds ℓ where there is no gravity
  return {order, std::max(physics.density_jump() * physics.gravity / gamma, 1 / square(longest)),
          2 * mu * Q / gamma};
}

Matrix Metric::gradient(const Control& control, const Matrix& derivative) const {
  // The matrix of 1/ℓ² - Δ_Γ.
  Matrix smoothing = -laplace_beltrami_matrix(control);
  const Vector h = control.half_widths();
  for (int k = 0; k < control.size(); ++k)
    smoothing(k, k) += in_pool + in_column / std::pow(h[k], 3);

  // δJ = ∫ ∇J ζ ds, so the gradient of L² is each node's derivative over that node's length.
  Matrix result = control.lengths.cwiseInverse().asDiagonal() * derivative;
  for (int k = 0; k < order; ++k) result = solve_dense(smoothing, result);
  return result;
}

Vector Metric::gradient_at_constant_area(const Control& control, const Vector& derivative) const {
  Vector result = gradient(control, derivative);
  // Take off so much of the area's own gradient that the area under each curve stops changing.
  const Matrix area_rates = shape_rates(control).area;
  const Matrix area_gradients = gradient(control, area_rates);
  for (int c = 0; c < area_gradients.cols(); ++c) {
    const auto area_rate = area_rates.col(c);
    result -= area_rate.dot(result) / area_rate.dot(area_gradients.col(c)) * area_gradients.col(c);
  }
  return result;
}

}  // namespace efs
