// Sec. II A, eq. (11): the length Δt of a time step.
//
//   Δt ≤ C h/|v|,   Δt ≤ C h/(V_d + √(g h)),   Δt ≤ √((ρ_L + ρ_G) h³/(2πγ))
//
// The scheme is explicit, so nothing may cross a cell of size h within one step. The first limit is
// the Courant condition of the flow, where C is the key `courant`. The second is the same for the
// speed that a new drop or gravity may add during the step. The third is for the shortest
// capillary wave (Denner and van Wachem, 2015). Viscosity sets no limit, since
// beyond/stiff_viscosity.hpp takes it implicitly where it would. The paper has a fixed step.
#pragma once

#include "paper/2a_unsteady/state.hpp"
#include "paper/2a_unsteady/volume_advection.hpp"

namespace efs {

/// The |v|/h of the first limit, in each cell, divided by max(1, 2 - 2F). The sweeps keep F below 1
/// if a step brings in at most half a cell. Where F < ½, it may bring in 1 - F, the room that is
/// left. So pure gas may move twice as fast, and a jet of it need not shorten the step.
inline auto filling_rates(const Grid& g, const FaceField& velocity, const Field& F) {
  return courant_rates(g, velocity) / (2 - 2 * g.interior(F)).max(1);
}

/// The least of the three limits. `filling_rate` is the largest of those rates. Throws Failure if
/// the run would never end with such a step.
double stable_step(const Problem& c, const State& state, double filling_rate);

/// Whether the time t is the end of the run, but for round-off, or lies beyond it.
bool run_is_over(const Problem& c, double t);

/// The time at which the coming step ends. Steps land on the end of the run and, with drops, on
/// every quarter of a period. The way there is divided into equal, stable steps.
double end_of_next_step(const Problem& c, const State& state, double filling_rate);

}  // namespace efs
