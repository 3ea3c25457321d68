#include "numerics/conjugate_directions.hpp"

namespace efs {

Vector ConjugateDirections::next(const Vector& derivative, const Vector& gradient) {
  fresh_ = last_gradient_.size() == 0;
  last_direction_ = fresh_ ? Vector(-gradient) : polak_ribiere(derivative, gradient);
  last_derivative_ = derivative;
  last_gradient_ = gradient;
  return last_direction_;
}

Vector ConjugateDirections::polak_ribiere(const Vector& derivative, const Vector& gradient) const {
  const double last_norm_squared = last_derivative_.dot(last_gradient_);
  const double beta = std::max(0.0, derivative.dot(gradient - last_gradient_) / last_norm_squared);
  const Vector direction = -gradient + beta * last_direction_;
  const bool downhill = derivative.dot(direction) < 0;
  return downhill ? direction : Vector(-gradient);
}

}  // namespace efs
