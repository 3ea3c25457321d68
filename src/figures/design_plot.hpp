// The picture of efs design: the pool before and after, on the same scales.
#pragma once

#include "io/plot/plot.hpp"
#include "study/design/design.hpp"

namespace efs {

Plot design_plot(const Design& design);

}  // namespace efs
