// Not in the paper: the residuals of a fit, and their derivatives by its keys.
//
// The fit minimises the mean over the cases of   RMS distance + flow weight × flow error.
// Each of these terms is the norm of one group of residuals.
#pragma once

#include "numerics/least_squares.hpp"
#include "study/score/truth.hpp"
#include "study/steady/sensitivity.hpp"

namespace efs {

class FitTrials {
 public:
  FitTrials(Workbench& bench, const std::vector<TrueCase>& set, std::vector<NumericKey> keys,
            double flow_weight);

  /// Case k with these values of the keys. Throws BadInput if they break a rule between keys.
  [[nodiscard]] Setup setup(const Vector& values, int k) const;
  /// Values that break a rule give a failed solution. Throws Interrupted.
  [[nodiscard]] Result solve(const Vector& values, int k) const;
  /// The residuals of all cases; none if one has no surface.
  Evaluation operator()(const Vector& values) const;
  /// The size of the noise in each residual at these surfaces, up to a factor for each group.
  [[nodiscard]] Vector noise(const std::vector<Surface>& surfaces) const;

  /// The first row of each, and then the number of rows.
  std::vector<int> group_starts{0};
  std::vector<int> case_starts{0};

 private:
  [[nodiscard]] int flow_rows(int k) const;
  [[nodiscard]] Vector surface_residual(const Surface& surface, int k) const;
  [[nodiscard]] Vector flow_residual(const SteadyFlow& flow, int k) const;
  [[nodiscard]] Matrix jacobian(const Vector& values, const Result& result, int k) const;

  Workbench& bench_;
  const std::vector<TrueCase>& set_;
  std::vector<NumericKey> keys_;
  double flow_weight_;
};

}  // namespace efs
