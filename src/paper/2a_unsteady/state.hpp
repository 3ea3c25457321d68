// Sec. II A, eqs. (5) and (11): the unknowns F, v and p at one instant.
//
// The indicator F of (5) is 1 in the liquid and 0 in the gas. The volume-of-fluid method stores its
// mean over each cell, the volume fraction. A State is all that the solver needs to go on, so it is
// also what a checkpoint stores.
#pragma once

#include <cstdint>

#include "paper/2a_unsteady/grid.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

struct State {
  double time = 0;
  double next_time = 0;  // the end of the coming step
  std::int64_t steps = 0;
  Field F;             // (5), at `time`
  Field pressure;      // at `time`
  FaceField velocity;  // free of divergence; it moves the fluid during the coming step
  double initial_volume = 0;
  double entered = 0;   // the liquid that has come through the lid
  double drained = 0;   // and gone through the floor
  Field temperature{};  // ours, and empty without heat (beyond/heat.hpp)
  double initial_heat = 0, heat_drained = 0, heat_conducted = 0;
};

Grid case_grid(const Problem& c);

/// The velocity is that of the shapes, not yet free of divergence.
State initial_state(const Problem& c);

}  // namespace efs
