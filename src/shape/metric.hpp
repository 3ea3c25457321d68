// (A7): the inner product that turns a derivative into a gradient.
#pragma once

#include <string>

#include "shape/control.hpp"

namespace efs {

/// ⟨f, g⟩ = ∫ f (1 - ℓ² Δ_Γ)^order g ds, with f = 0 at the lip and ∂f/∂s = 0 at the wall.
/// χ holds two derivatives of the shape, so order 2 is the one that suits J.
struct Metric {
  int order = 2;      // 0 is L², as in the paper; 1 is H¹; 2 is H²
  double length = 0;  // ℓ

  /// The Riesz representer of each column of derivatives by ζ.
  [[nodiscard]] Matrix gradient(const Control& control, const Matrix& derivative) const;

  /// (52)-(53) in this product: the part of the gradient that keeps the area, to first order.
  [[nodiscard]] Vector gradient_at_constant_area(const Control& control,
                                                 const Vector& derivative) const;
};

}  // namespace efs
