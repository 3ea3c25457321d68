// Not in the paper: the report of an unsteady run that fails.
#pragma once

#include "paper/2a_unsteady/state.hpp"

namespace efs {

/// Throws Failure with the time, the place where the flow is fastest or not finite, and the cause.
[[noreturn]] void fail_run(const Grid& grid, const State& state, const std::string& cause);

void require_finite(const Grid& grid, const State& state);

}  // namespace efs
