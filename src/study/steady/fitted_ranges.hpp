// Whether a closure is used outside the ranges of the cases to which it was fitted.
#pragma once

#include "io/case/setup.hpp"

namespace efs {

/// A warning if one of the cases lies outside them; else an empty text.
std::string beyond_fitted_ranges(const std::vector<Setup>& cases);

}  // namespace efs
