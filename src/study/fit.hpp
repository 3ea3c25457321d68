// Not in the paper: the values of some keys that bring the surface nearest to the true ones.
#pragma once

#include "study/score.hpp"

namespace efs {

struct Fit {
  std::vector<std::string> keys;
  Vector values;
  Vector errors;  // one standard error; NaN if the data do not tell
  bool converged = false;
  int iterations = 0;
  Score score{};
  /// Each case, predicted with the values that the other cases give. It is empty for one case.
  Score left_out{};
  std::vector<std::string> warnings{};
  std::string weighting{};  // how a single line's errors were used, if it has any

  /// The case with the fitted values.
  [[nodiscard]] Case applied_to(Case c, const Catalogue& catalogue) const;
};

/// Least squares of the distances, from the values that the first case has. The cases have one
/// closure. After an interrupt it gives the best values so far, with no errors and no scores.
/// Throws BadInput for keys that cannot be fitted, and Failure.
Fit fit_keys(Workbench& bench, const std::vector<TrueCase>& set, std::vector<std::string> keys);

}  // namespace efs
