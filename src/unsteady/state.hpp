// All that the unsteady solver needs to go on from one instant.
#pragma once

#include <cstdint>

#include "model/case.hpp"
#include "unsteady/grid.hpp"

namespace efs {

struct State {
  double time = 0;
  double next_time = 0;  // the end of the coming step
  std::int64_t steps = 0;
  Field F;             // (5), at `time`
  Field pressure;      // at `time`
  FaceField velocity;  // free of divergence; it moves the fluid during the coming step
  double initial_volume = 0;
  double entered = 0;  // the liquid that has come through the lid
  double drained = 0;  // and gone through the floor
};

Grid case_grid(const Case& c);

/// The velocity is that of the shapes, not yet free of divergence.
State initial_state(const Case& c);

}  // namespace efs
