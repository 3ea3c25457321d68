// Not in the paper: why a problem has no steady surface.
#pragma once

#include "paper/5b_optimiser/search.hpp"

namespace efs {

/// Empty if ∫ a ds = 0 on each curve, as the sealed regions beside it demand; else a message.
std::string net_jump_fault(const Closure& closure, const Surface& surface);

/// The ending, with what the search's last surface and its history say about it.
Ending diagnosed(Ending ending, const Search& search);

}  // namespace efs
