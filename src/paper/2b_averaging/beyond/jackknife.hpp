// Not in the paper: the sampling error of anything that is computed from the averages.
#pragma once

#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// The averages over all blocks of the run but one.
Averages without_block(const Statistics& statistics, int block);

/// One standard error of each entry of a result, by the jackknife. `change(b)` is how the result
/// changes when block b is left out. With only one block, the errors are NaN.
Matrix standard_errors(const Statistics& statistics, const std::function<Matrix(int)>& change);

}  // namespace efs
