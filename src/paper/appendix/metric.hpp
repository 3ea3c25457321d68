// Appendix A 2, eq. (A7), with (52)-(53): from the derivative of J to its gradient.
//
//   δJ = ⟨G, ζ⟩ for every displacement ζ,   with   ⟨f, g⟩ = ∫ f (1/ℓ² - Δ_Γ)^order g ds
//
// The gradient G depends on the inner product, or metric. The paper takes that of L² (order 0), and
// its gradient ∇J is dominated by the shortest ripples: κ holds two derivatives of the shape, and
// differentiating J adds two more. The Sobolev gradient of H² (order 2) undoes those four, by
// smoothing twice over the length ℓ. It is zero at the lip, and level at the wall.
//
// The best metric is the Hessian of J, for then -G points at the minimum. A displacement ζ meets
// tension, weight, and the viscous stress of the flow Q through a column of half-width h:
//
//   δχ ≈ (-γ Δ_Γ + (ρ_L - ρ_G) g + 2 μ Q/h³) ζ
//
// So the Hessian resembles the metric of order 2 if γ/ℓ² is the sum of the last two terms.
#pragma once

#include "paper/3_model/problem.hpp"
#include "paper/5a_cost/control.hpp"

namespace efs {

struct Metric {
  int order = 2;
  double in_pool = 0;  // 1/ℓ² = in_pool + in_column/h³
  double in_column = 0;

  /// (A7): the gradient, or Riesz representer, of each column of derivatives by ζ.
  [[nodiscard]] Matrix gradient(const Control& control, const Matrix& derivative) const;
  /// (52)-(53) in this product: the part of the gradient that keeps the area, to first order.
  [[nodiscard]] Vector gradient_at_constant_area(const Control& control,
                                                 const Vector& derivative) const;
};

/// The one that the keys `metric` and `smoothing-length` ask for.
Metric chosen_metric(const Problem& c);

}  // namespace efs
