// Not in the paper: which optimiser goes on where another has stopped.
#pragma once

#include "paper/5b_optimiser/search.hpp"

namespace efs {

/// Goes on after Algorithm 1 has ended in that way without converging.
Ending recover(Search& search, Ending ending, int patience);

/// Takes a search that is near its solution there: by Gauss-Newton, unless the problem allows
/// Algorithm 1 alone.
Ending finish(Search& search);

}  // namespace efs
