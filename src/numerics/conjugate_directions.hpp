// The function G of (50): nonlinear conjugate gradients after Polak and Ribière.
//
//   d = -g + β d₀,   β = max(0, ⟨g, g - g₀⟩ / ⟨g₀, g₀⟩)
//
// Here g is the gradient, and g₀ and d₀ are the last gradient and direction. The inner product is
// the one in which g is the gradient, so ⟨g, z⟩ is the derivative of the cost along z.
#pragma once

#include "numerics/types.hpp"

namespace efs {

class ConjugateDirections {
 public:
  /// `derivative` lists the partial derivatives of the cost. `gradient` represents them in the
  /// inner product in use. The direction returned leads downhill.
  Vector next(const Vector& derivative, const Vector& gradient);

  void restart() { last_gradient_.resize(0); }

  /// Whether the last direction was the first since a restart.
  [[nodiscard]] bool fresh() const { return fresh_; }

 private:
  /// d, or -g if d does not lead downhill.
  [[nodiscard]] Vector polak_ribiere(const Vector& derivative, const Vector& gradient) const;

  Vector last_derivative_, last_gradient_, last_direction_;
  bool fresh_ = true;
};

}  // namespace efs
