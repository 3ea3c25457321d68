// The function G of (50): nonlinear conjugate gradients after Polak and Ribière.
#pragma once

#include <algorithm>

#include "numerics/types.hpp"

namespace efs {

class ConjugateDirections {
 public:
  /// `derivative` lists the partial derivatives of the cost. `gradient` represents them in the
  /// inner product in use. The direction returned leads downhill.
  Vector next(const Vector& derivative, const Vector& gradient) {
    Vector direction = -gradient;
    fresh_ = gradient_.size() == 0;
    if (!fresh_) {
      const double beta = std::max(0.0, derivative.dot(gradient - gradient_) / norm_squared_);
      if (derivative.dot(direction + beta * direction_) < 0) direction += beta * direction_;
    }
    gradient_ = gradient;
    norm_squared_ = derivative.dot(gradient);
    return direction_ = direction;
  }

  void restart() { gradient_.resize(0); }

  /// Whether the last direction was the first since a restart.
  [[nodiscard]] bool fresh() const { return fresh_; }

 private:
  Vector gradient_;
  Vector direction_;
  double norm_squared_ = 0;
  bool fresh_ = true;
};

}  // namespace efs
