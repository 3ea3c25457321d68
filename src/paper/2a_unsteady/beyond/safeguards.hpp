// Not in the paper: the limit on the time step that keeps a run stable, and the report of a run
// that fails all the same.
#pragma once

#include "paper/2a_unsteady/state.hpp"

namespace efs {

/// The least of three limits: the Courant condition for the flow, whose largest filling rate is
/// given, the same for what gravity and the drops may add to it within a step, and Brackbill's
/// limit for the shortest capillary wave. Throws Failure if the run would then never end.
double stable_step(const Problem& c, const State& state, double filling_rate);

/// Throws Failure with the time, the place where the flow is fastest or not finite, and the cause.
[[noreturn]] void fail_run(const Grid& grid, const State& state, const std::string& cause);

void require_finite(const Grid& grid, const State& state);

}  // namespace efs
