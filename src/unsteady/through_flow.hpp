// Sec. III: the drops that enter through the lid, and the drain in the floor.
#pragma once

#include "model/drop_train.hpp"
#include "unsteady/state.hpp"

namespace efs {

/// The liquid that each face of the lid lets in between t and t + dt, in cell volumes.
Eigen::ArrayXd entering_liquid(const Grid& grid, const DropTrain& drops, double t, double dt);

/// Sets v on the lid and the floor, as its mean over the state's coming step.
void set_through_flow(const Grid& grid, const DropTrain& drops, State& state);

}  // namespace efs
