// Not in the paper: which form of the shape derivative a problem uses.
#pragma once

#include "paper/appendix/adjoint.hpp"

namespace efs {

/// The boundary form is derived, like the paper's, for a column and for a closure with b alone.
bool has_boundary_form(const ShapeProblem& problem);

/// The form that the key `gradient` asks for. Throws BadInput if that one is not derived.
Form chosen_form(const ShapeProblem& problem);

}  // namespace efs
