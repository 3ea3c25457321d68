// The third picture of efs compare: the true mean temperature beside the steady ones.
#pragma once

#include "io/plot/plot.hpp"
#include "study/score/compare.hpp"

namespace efs {

/// All panels have the same colours.
Plot heat_plot(const Comparison& comparison, const TrueHeat& truth);

}  // namespace efs
