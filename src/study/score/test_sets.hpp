// Nothing may be fitted to a test set, or its score would be no prediction.
#pragma once

#include "study/score/truth.hpp"

namespace efs {

/// Throws BadInput if a case has the true line of a case of `test` or `viscous-test`. The line is
/// known by its points, so its name, its unit and its rounding do not matter.
void refuse_test_cases(const std::vector<TrueCase>& cases);

}  // namespace efs
