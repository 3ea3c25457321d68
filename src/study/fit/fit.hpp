// Not in the paper: the values of some keys that bring the predictions nearest to the truth.
#pragma once

#include "study/score/score.hpp"

namespace efs {

struct Fit {
  TrueSet set;  // with the fitted values
  std::vector<std::string> keys;
  Vector values{};
  Vector errors{};  // one standard error; NaN if the data do not tell
  bool converged = false;
  int iterations = 0;
  Score score{};
  /// Each case, predicted with the values that the other cases give. It is empty for one case.
  Score left_out{};
};

/// Least squares, from the values that the first case has. After an interrupt it gives the best
/// values so far, with no errors and no scores. Throws BadInput before any work, and Failure.
Fit fit_request(const Request& request, std::vector<std::string> keys, Workbench& bench);

}  // namespace efs
