// Appendix A 2, eq. (A7), with (52)-(53): from the derivative of J to its gradient.
//
//   J' = ⟨∇J, ζ⟩ for every displacement ζ,   with   ⟨f, g⟩ = ∫ f (1 - ℓ² Δ_Γ)^order g ds
//
// The gradient depends on the inner product, or metric. The paper takes that of L² (order 0), and
// its gradient is dominated by the shortest ripples: κ holds two derivatives of the shape, and
// differentiating J adds two more. The Sobolev gradient of H² (order 2) undoes those four, by
// smoothing twice over the length ℓ. It is zero at the lip, and level at the wall.
#pragma once

#include "paper/3_model/case.hpp"
#include "paper/5a_cost/control.hpp"

namespace efs {

struct Metric {
  int order = 2;
  double length = 0;  // ℓ

  /// (A7): the gradient, or Riesz representer, of each column of derivatives by ζ.
  [[nodiscard]] Matrix gradient(const Control& control, const Matrix& derivative) const;
  /// (52)-(53) in this product: the part of the gradient that keeps the area, to first order.
  [[nodiscard]] Vector gradient_at_constant_area(const Control& control,
                                                 const Vector& derivative) const;
};

inline Metric chosen_metric(const Case& c) {
  return {c.metric == "l2"   ? 0
          : c.metric == "h1" ? 1
                             : 2,
          c.smoothing_length.value_or(c.width / 16)};
}

}  // namespace efs
