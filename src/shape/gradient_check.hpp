// Sec. VI A: the test (54), and the order of the Taylor remainder.
#pragma once

#include <string>

#include "shape/iterate.hpp"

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
  double taylor_order = 2;

  /// A wrong term leaves a remainder of first order, and keeps ϰ away from 1 for every ε.
  [[nodiscard]] bool passed() const { return best_error < 1e-4 && taylor_order > 1.8; }
};

/// Checks the four perturbations of Fig. 8 at the initial guess.
GradientCheck check_gradient(const ShapeProblem& problem, int samples_per_decade = 4);

/// The relative difference between the boundary form and the volume form at the initial guess, over
/// a set of smooth bumps that vanish near the ends of the surface. NaN if that form does not apply.
double gap_between_forms(const ShapeProblem& problem);

}  // namespace efs
