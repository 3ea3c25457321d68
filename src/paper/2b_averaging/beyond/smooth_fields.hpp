// Not in the paper: the averages as smooth functions, for the closures.
#pragma once

#include "efs/closure.hpp"
#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// Each is averaged with its mirror image in the axis, and interpolated with continuous slopes,
/// without which the shape gradient would be rough. A term that this flow does not have throws
/// BadInput when it is called.
MeanFields smooth_fields(const Problem& c, const Averages& mean);

}  // namespace efs
