// Sec. III, Fig. 1: the inflow and the outflow of the unsteady problem.
//
// Each drop is pushed through the lid at the speed V_d. As much liquid drains through the floor, so
// the pool keeps its volume and the flow can become statistically steady. The paper gives no
// profile for that drain; ours is a parabola.
#pragma once

#include "paper/2a_unsteady/state.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs {

/// The liquid that each face of the lid lets in between t and t + dt, in cell volumes.
Eigen::ArrayXd entering_liquid(const Grid& grid, const DropTrain& drops, double t, double dt);

/// Sets v on the lid and the floor, as its mean over the state's coming step.
void set_through_flow(const Grid& grid, const DropTrain& drops, State& state);

}  // namespace efs
