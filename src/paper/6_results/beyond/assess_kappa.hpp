// Not in the paper: the plot of ϰ(ε) put into numbers, so that a test can judge it.
#pragma once

#include "paper/6_results/gradient_check.hpp"

namespace efs {

/// Fills in the check's decades, best error and Taylor order, for ε evenly spaced in the logarithm.
void assess_kappa(PerturbationCheck& check, const Vector& epsilon, int samples_per_decade);

}  // namespace efs
