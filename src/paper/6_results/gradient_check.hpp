// Sec. VI A, eq. (54): the test of the shape gradient. The figures of Sec. VI are in src/figures.
//
//   ϰ(ε) = (J(x + ε ζ n) - J(x)) / (ε ⟨∇J, ζ⟩)
//
// ϰ divides a finite difference of J by the adjoint's prediction of it. If the gradient is right, ϰ
// is near 1, except where ε is so small that round-off shows, or so large that J bends. The error
// of the prediction, the Taylor remainder, then falls like ε². We call that power the Taylor order.
#pragma once

#include "paper/6_results/beyond/compare_forms.hpp"

namespace efs {

struct PerturbationCheck {
  std::string name;
  Vector kappa;           // ϰ(ε) with the volume form; NaN where the mesh cannot follow
  Vector boundary_kappa;  // with the boundary form; NaN where that does not apply
  double decades = 0;     // the longest span of ε with |ϰ - 1| < 1e-2
  double best_error = 0;  // the least |ϰ - 1|
  double taylor_order = 0;
};

struct GradientCheck {
  Vector epsilon;
  std::vector<PerturbationCheck> perturbations;
  // The worst of each over the perturbations.
  double decades = infinity;
  double best_error = 0;
  double taylor_order = infinity;

  /// A wrong term leaves a remainder of first order, and keeps ϰ away from 1 for every ε. A right
  /// gradient passes both of these limits with a wide margin.
  static constexpr double largest_error = 1e-4;
  static constexpr double least_order = 1.8;
  [[nodiscard]] bool passed() const {
    return best_error < largest_error && taylor_order > least_order;
  }
};

/// Checks the four perturbations of Fig. 8 at the initial guess.
GradientCheck check_gradient(const ShapeProblem& problem, int samples_per_decade = 4);

}  // namespace efs
